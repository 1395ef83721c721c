import { CdpClient } from "@cartwire/cdp";
import { decodeRouted, destinationsOfType, ValidatedProfile } from "@cartwire/contracts";
import { consume, examine, forEachDestination, type Service } from "@cartwire/runtime";
import { deliverProfile } from "./deliver-profile.ts";

export const cdpProfileAdapter: Service = {
  name: "cdp-profile-adapter",
  diagnose: (context) =>
    destinationsOfType(context.config.current, "cdp-profile").map((destination) =>
      examine(`${destination.id}: login`, "Check url, the credentials and api.tokenPath.", async () => {
        await new CdpClient(context, destination).logIn();
        return "the CDP gives a token";
      }),
    ),
  start(context) {
    forEachDestination(context, "cdp-profile", (context, destination) => {
      const adapter = { context, destination, client: new CdpClient(context, destination) };
      consume(context, {
        queue: destination.id,
        read: (data) => decodeRouted(ValidatedProfile, data),
        handle: (message, delivery) => deliverProfile(adapter, message, delivery),
      });
    });
  },
};
