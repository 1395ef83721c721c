import { ProfileDirectory } from "@cartwire/cdp";
import { Checkout, decodeFrame, decodeJson, OUTSIDE_EVENT, TOKENS } from "@cartwire/contracts";
import { FIRED, Journey, SFMC_CONTRACT, TRIGGERED } from "@cartwire/contracts/journeys";
import { PROFILE_RECORDS } from "@cartwire/contracts/profiles";
import { KNOWN_ORDERS, REMINDER_VIEWS, remindedCarts } from "@cartwire/contracts/shoppers";
import { Mapper } from "@cartwire/mapping";
import { consume, done, forEachDestination, type Service, SHADOWED, shown, skip } from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { checkConfig } from "./check-config.ts";
import { SfmcClient } from "./client.ts";
import { diagnose } from "./diagnose.ts";
import { Head } from "./fire-journey.ts";
import { fireOccasion } from "./fire-occasion.ts";
import { noteFired } from "./fired.ts";
import { judgeCheckout, remind } from "./remind.ts";
import { reminderData } from "./reminder-data.ts";

function read(data: Uint8Array): { head: Head } & ({ checkout: Checkout } | { journey: Journey }) {
  const { head, body } = decodeFrame(Head, data);
  if (head.event === "checkout.abandoned") return { head, checkout: decodeJson(Checkout, body) };
  return { head, journey: decodeJson(Journey, body) };
}

/** `built` is the folder that has rule-worker.js. */
export function service(built: URL): Service {
  const mapper = new Mapper(built);
  return {
    name: "sfmc-adapter",
    destinations: [SFMC_CONTRACT],
    access: {
      owns: [FIRED, remindedCarts("sfmc")],
      reads: [...REMINDER_VIEWS, KNOWN_ORDERS, PROFILE_RECORDS, TRIGGERED],
      shares: [TOKENS],
    },
    deployment: { callsPartners: true },
    checkConfig,
    diagnose,
    async foresee(context, { head, entity }) {
      const judged = await judgeCheckout(context, head.destination, head, Checkout.parse(entity));
      return "kind" in judged ? judged : judged.shadow ? skip(SHADOWED) : undefined;
    },
    async preview({ destination, head, entity }) {
      if (destination.type !== "sfmc" || !destination.abandonedCheckout) return undefined;
      const data = await reminderData(mapper, destination.abandonedCheckout, head, Checkout.parse(entity));
      const { profiles, knownContactEvent, unknownContactEvent } = destination.abandonedCheckout;
      const ifKnown = profiles ? ` (${knownContactEvent} if the CDP knows the shopper)` : "";
      return [shown(`the event ${unknownContactEvent}${ifKnown}, with this data`, data)];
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
            (message.head.store && message.head.event !== OUTSIDE_EVENT) || "checkout" in message
              ? {}
              : aboutOutsider(context, message.journey.data.AccountSource, message.journey.data.EmailAddress),
          async handle(message, delivery) {
            const { head } = message;
            if (head.unrecorded) return noteFired(context, head.unrecorded).then(() => done("fired"));
            return "checkout" in message
              ? remind(adapter, head, message.checkout, delivery)
              : fireOccasion(adapter, head, message.journey, delivery);
          },
        });
      });
    },
  };
}
