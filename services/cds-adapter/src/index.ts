import {
  decodeFrame,
  decodeJson,
  familyOf,
  Order,
  RoutedEnvelope,
  ValidatedProfile,
} from "@cartwire/contracts";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { diagnoseCds } from "./client.ts";
import { orderUpdate, profileUpdate, type Update } from "./update.ts";
import { writeVersion } from "./write-version.ts";

function read(data: Uint8Array): Update {
  const { head, body } = decodeFrame(RoutedEnvelope, data);
  return familyOf(head.event) === "order"
    ? orderUpdate(head, decodeJson(Order, body))
    : profileUpdate(head, decodeJson(ValidatedProfile, body));
}

export const cdsAdapter: Service = {
  name: "cds-adapter",
  diagnose: diagnoseCds,
  start(context) {
    forEachDestination(context, "cds", (context, destination) => {
      consume(context, {
        queue: destination.id,
        read,
        handle: (update, delivery) => writeVersion(context, destination, update, delivery),
      });
    });
  },
};
