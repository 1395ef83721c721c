import { ProfileDirectory } from "@cartwire/cdp";
import {
  Checkout,
  type Config,
  decodeFrame,
  decodeJson,
  destinationsOfType,
  Journey,
  type Problem,
  type Sfmc,
} from "@cartwire/contracts";
import { checkFields, Mapper } from "@cartwire/mapping";
import {
  type Context,
  consume,
  examine,
  type Finding,
  forEachDestination,
  type Service,
  shown,
} from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { SfmcClient } from "./client.ts";
import { Head } from "./fire-journey.ts";
import { fireOccasion } from "./fire-occasion.ts";
import { remind } from "./remind.ts";
import { REMINDER_TARGETS, reminderData } from "./reminder-data.ts";

function read(data: Uint8Array): { head: Head } & ({ checkout: Checkout } | { journey: Journey }) {
  const { head, body } = decodeFrame(Head, data);
  if (head.event === "checkout.abandoned") return { head, checkout: decodeJson(Checkout, body) };
  return { head, journey: decodeJson(Journey, body) };
}

async function checkConfig({ destinations }: Config): Promise<Problem[]> {
  const checks = destinations.flatMap((destination, index) =>
    (destination.type === "sfmc" ? (["fields", "lineFields"] as const) : []).map((key) =>
      checkFields(
        ["destinations", index, "abandonedCheckout", key],
        (destination as Sfmc).abandonedCheckout?.[key],
        REMINDER_TARGETS[key],
      ),
    ),
  );
  return (await Promise.all(checks)).flat();
}

function diagnose(context: Context): Promise<Finding>[] {
  return destinationsOfType(context.config.current, "sfmc").map((destination) =>
    examine(`${destination.id}: login`, "Check authUrl, clientId, clientSecret and accountId.", async () => {
      await new SfmcClient(context, destination).logIn();
      return "Marketing Cloud gives a token";
    }),
  );
}

/** `built` is the folder that has rule-worker.js. */
export function sfmcAdapter(built: URL): Service {
  const mapper = new Mapper(built);
  return {
    name: "sfmc-adapter",
    checkConfig,
    diagnose,
    async preview({ destination, head, entity }) {
      if (destination.type !== "sfmc" || !destination.abandonedCheckout) return undefined;
      const data = await reminderData(mapper, destination.abandonedCheckout, head, Checkout.parse(entity));
      return [shown(`the event ${destination.abandonedCheckout.unknownContactEvent}, with this data`, data)];
    },
    start(context) {
      context.scope.onClose(() => mapper.close());
      forEachDestination(context, "sfmc", (context, destination) => {
        const directory = new ProfileDirectory(context, destination.abandonedCheckout?.profiles);
        const adapter = {
          context,
          destination,
          directory,
          mapper,
          client: new SfmcClient(context, destination),
        };
        consume(context, {
          queue: destination.id,
          read,
          about: (message) =>
            message.head.store || "checkout" in message
              ? {}
              : aboutOutsider(context, message.journey.data.AccountSource, message.journey.data.EmailAddress),
          handle: (message, delivery) =>
            "checkout" in message
              ? remind(adapter, message.head, message.checkout, delivery)
              : fireOccasion(adapter, message.head, message.journey, delivery),
        });
      });
    },
  };
}
