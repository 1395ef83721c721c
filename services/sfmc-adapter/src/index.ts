import { ProfileDirectory } from "@cartwire/cdp";
import { Checkout, decodeFrame, decodeJson, destinationsOfType, Journey } from "@cartwire/contracts";
import { consume, examine, forEachDestination, type Service } from "@cartwire/runtime";
import { SfmcClient } from "./client.ts";
import { fireJourney } from "./fire-journey.ts";
import { Head, remind } from "./remind.ts";

function read(data: Uint8Array): { head: Head } & ({ checkout: Checkout } | { journey: Journey }) {
  const { head, body } = decodeFrame(Head, data);
  if (head.event === "checkout.abandoned") return { head, checkout: decodeJson(Checkout, body) };
  return { head, journey: decodeJson(Journey, body) };
}

export const sfmcAdapter: Service = {
  name: "sfmc-adapter",
  diagnose: (context) =>
    destinationsOfType(context.config.current, "sfmc").map((destination) =>
      examine(
        `${destination.id}: login`,
        "Check authUrl, clientId, clientSecret and accountId.",
        async () => {
          await new SfmcClient(context, destination).logIn();
          return "Marketing Cloud gives a token";
        },
      ),
    ),
  start(context) {
    forEachDestination(context, "sfmc", (context, destination) => {
      const directory = new ProfileDirectory(context, destination.abandonedCheckout?.profiles);
      const adapter = { context, destination, directory, client: new SfmcClient(context, destination) };
      consume(context, {
        queue: destination.id,
        read,
        handle: (message, delivery) =>
          "checkout" in message
            ? remind(adapter, message.head, message.checkout, delivery)
            : fireJourney(adapter, message.head, message.journey, delivery),
      });
    });
  },
};
