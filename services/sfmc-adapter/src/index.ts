import { ProfileDirectory } from "@cartwire/cdp";
import { Checkout, decodeFrame, decodeJson, destinationsOfType, Journey } from "@cartwire/contracts";
import { consume, examine, forEachDestination, type Service } from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { SfmcClient } from "./client.ts";
import { fireOccasion } from "./fire-occasion.ts";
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
