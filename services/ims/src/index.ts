import { ProfileDirectory } from "@cartwire/cdp";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { aboutOutsider } from "@cartwire/shoppers";
import { readIncoming } from "./incoming.ts";
import { withTraceEvents } from "./trace-events.ts";
import { trigger } from "./trigger.ts";

export const ims: Service = {
  name: "ims",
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
