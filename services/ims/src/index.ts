import { ProfileDirectory } from "@cartwire/cdp";
import { INBOX, TOKENS } from "@cartwire/contracts";
import { FIRED, IMS_CONTRACT, TRACE_EVENTS, TRIGGERED } from "@cartwire/contracts/journeys";
import { PROFILE_RECORDS } from "@cartwire/contracts/profiles";
import { CUSTOMER_VIEWS, KNOWN_ORDERS } from "@cartwire/contracts/shoppers";
import { Mapper } from "@cartwire/mapping";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { checkConfig } from "./check-config.ts";
import { diagnose } from "./diagnose.ts";
import { foresee } from "./foresee.ts";
import { readIncoming } from "./incoming.ts";
import { previewJourney } from "./preview.ts";
import { withTraceEvents } from "./trace-events.ts";
import { trigger } from "./trigger.ts";

/** `built` is the folder that has rule-worker.js, for a preview. The sfmc-adapter applies a mapping when it sends. */
export function service(built: URL): Service {
  return {
    name: "ims",
    destinations: [IMS_CONTRACT],
    access: {
      owns: [TRIGGERED],
      reads: [...CUSTOMER_VIEWS, KNOWN_ORDERS, PROFILE_RECORDS, FIRED],
      shares: [TOKENS],
      publishes: [TRACE_EVENTS, INBOX],
      handsTo: ["*"],
    },
    deployment: { callsPartners: true, scalesOnBacklog: true },
    checkConfig,
    diagnose,
    foresee,
    preview: async (sample) =>
      sample.destination.type === "ims" ? previewJourney(new Mapper(built), sample) : undefined,
    start(context) {
      forEachDestination(context, "ims", (context, destination) => {
        const service = {
          context,
          destination,
          directory: new ProfileDirectory(context, destination.profiles),
        };
        consume(context, {
          queue: destination.id,
          read: readIncoming,
          outsider: ({ outsider }) => outsider,
          outsideTrace: ({ outside, traceId }) => outside && traceId,
          about: ({ outside, content }) =>
            !outside || typeof content === "function"
              ? {}
              : aboutOutsider(context, content.accountSource, content.transientData?.email),
          handle: (incoming, delivery) =>
            withTraceEvents(context, incoming, delivery, () => trigger(service, incoming, delivery)),
        });
      });
    },
  };
}
