import { decodeFrame, decodeJson, Journey, Tracking } from "@cartwire/contracts";
import { consume, forEachDestination, type Service } from "@cartwire/runtime";
import { SfmcClient } from "./client.ts";
import { fireJourney } from "./fire-journey.ts";

export const sfmcAdapter: Service = {
  name: "sfmc-adapter",
  start(context) {
    forEachDestination(context, "sfmc", (context, destination) => {
      const adapter = { context, destination, client: new SfmcClient(context, destination) };
      consume(context, {
        queue: destination.id,
        read(data) {
          const { head, body } = decodeFrame(Tracking, data);
          return { head, journey: decodeJson(Journey, body) };
        },
        handle: ({ head, journey }, delivery) => fireJourney(adapter, head, journey, delivery),
      });
    });
  },
};
