import { z } from "zod";
import { destinationContract } from "../../config/destination-contract.ts";
import { destinationFields } from "../../config/fields.ts";

/** Nothing here tells who has ordered. */
const FeedField = z.enum([
  "title",
  "product_id",
  "quantity",
  "price",
  "currency",
  "total_price",
  "country_code",
]);
export type FeedField = z.infer<typeof FeedField>;

export const LiveFeed = z
  .strictObject({
    ...destinationFields,
    type: z.literal("live-feed"),
    origins: z
      .array(
        z
          .string()
          .refine(
            (text) => URL.canParse(text) && new URL(text).origin === text,
            "must be like https://shop.example.com, without a path",
          ),
      )
      .min(1)
      .max(1000)
      .describe("Only pages from the origins in this list may listen."),
    fields: z
      .array(FeedField)
      .min(1)
      .default(["title"])
      .describe(`The feed shows this list of fields. Choose among ${FeedField.options.join(", ")}.`),
    maxConnections: z
      .int()
      .min(1)
      .max(50_000)
      .default(1000)
      .describe("Each replica accepts this many listeners for each store."),
  })
  .describe(
    "This destination [shows new orders on a storefront](live-feed.md), for the stores that are routed to it.",
  );
export type LiveFeed = z.infer<typeof LiveFeed>;

/** Plain NATS, under `{store}`: what every replica of the live-feed passes on to its browsers. */
export const FEED_PREFIX = "cartwire.feed";

export const LIVE_FEED_CONTRACT = destinationContract({
  schema: LiveFeed,
  accepts: ["order"],
  actsOnce: true,
});
