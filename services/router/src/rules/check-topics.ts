import { type Config, matchesTopic, nearMiss, type Problem } from "@cartwire/contracts";
import { eventForTopic, knownTopics } from "@cartwire/providers";

/** Shopify has more topics than we know of, so only one that is nearly a known one is taken for a slip. */
export function* checkTopics({ routes, stores }: Config): Generator<Problem> {
  const known = knownTopics();
  const families = known.map((topic) => topic.replace(/\/.*/, "/*"));
  for (const [index, route] of routes.entries()) {
    const senders = stores.filter(({ id }) => route.stores?.includes(id) ?? true);
    const shops = senders.filter(({ provider }) => provider === "shopify");
    if (shops.length === 0) continue;
    for (const [place, topic] of route.topics?.entries() ?? []) {
      const mayBeAnothers = !topic.includes("/") && shops.length < senders.length;
      if (mayBeAnothers || eventForTopic(topic) || known.some((one) => matchesTopic([topic], one))) continue;
      const meant = nearMiss(topic, topic.endsWith("*") ? families : known);
      if (meant)
        yield {
          path: ["routes", index, "topics", place],
          cause: `"${topic}" is no known topic of Shopify's, so it may never match`,
          remedy: `Did you mean "${meant}"?`,
          isWarning: true,
        };
    }
  }
}
