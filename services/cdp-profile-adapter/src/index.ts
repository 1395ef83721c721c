import { CdpClient } from "@cartwire/cdp";
import { decodeRouted, ValidatedProfile } from "@cartwire/contracts";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { deliverProfile } from "./deliver-profile.ts";

export const cdpProfileAdapter: Service = {
  name: "cdp-profile-adapter",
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
