import { ProfileDirectory } from "@cartwire/cdp";
import { type Config, isMapped, type Problem, storesOfSource } from "@cartwire/contracts";
import { checkFields, journeyTargets, Mapper } from "@cartwire/mapping";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { readIncoming } from "./incoming.ts";
import { previewJourney } from "./preview.ts";
import { withTraceEvents } from "./trace-events.ts";
import { trigger } from "./trigger.ts";

/** An account source that is no store's belongs to an outside publisher, whose fields we do not know. */
async function checkConfig(config: Config): Promise<Problem[]> {
  const checks = config.instantMessages.flatMap((rule, index) =>
    Object.entries(isMapped(rule) ? journeyTargets(rule) : {}).map(([key, target]) => {
      const payload = storesOfSource(config, rule.accountSource).length > 0 ? target.payload : undefined;
      return checkFields(["instantMessages", index, key], rule[key as "fields" | "rowFields"], {
        ...target,
        payload,
      });
    }),
  );
  return (await Promise.all(checks)).flat();
}

/** `built` is the folder that has rule-worker.js, for a preview. The sfmc-adapter applies a mapping when it sends. */
export function ims(built: URL): Service {
  return {
    name: "ims",
    checkConfig,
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
          about: ({ head, content }) =>
            head.store || typeof content === "function"
              ? {}
              : aboutOutsider(context, content.accountSource, content.transientData?.email),
          handle: (incoming, delivery) =>
            withTraceEvents(context, incoming, delivery, () => trigger(service, incoming, delivery)),
        });
      });
    },
  };
}
