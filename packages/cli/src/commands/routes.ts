import { isoTime, isWebhook, MEBIBYTE, type Store, webhookBody } from "@cartwire/contracts";
import { decodeEvent, Fields, parseJson, providerNamed, settingsOf } from "@cartwire/providers";
import { Evaluator, jsonOf, plan } from "@cartwire/router/plan";
import { named } from "@cartwire/runtime";
import { type ConfigSource, configAtHand } from "../config/at-hand.ts";
import { plainText, readBytes } from "../config/read-text.ts";
import { report } from "../output.ts";
import { BUILT } from "../services.ts";

const NEW_ORDER: Record<string, string> = { shopify: "orders/create", woocommerce: "order.created" };

interface Options extends ConfigSource {
  store?: string;
  topic?: string;
}

function topicIn(body: Buffer, store: Store): string {
  const [provider, json] = [providerNamed(store.provider), parseJson(body, "exact")];
  const request = { headers: {}, query: new URLSearchParams(), body };
  const said = provider?.identify(
    request,
    new Fields(json.ok ? json.value : undefined),
    settingsOf(provider, store.inbound),
  );
  return said?.topic ?? NEW_ORDER[store.provider] ?? "unnamed";
}

export async function testRoutes(file: string, options: Options): Promise<void> {
  const body = await readBytes(file, 7 * MEBIBYTE)
    .then((bytes) => Buffer.from(plainText(bytes).text))
    .catch((error: Error) => {
      throw new Error(`${file}: ${error.message}`);
    });
  const config = await configAtHand(options);
  if (!config) throw new Error("There is no configuration. Give --config.");
  const [store, ...others] = named("store", config.stores, options.store);
  if (!store || others.length > 0) throw new Error("Name the store that sends it, with --store.");

  const topic = options.topic ?? topicIn(body, store);
  const about = { store: store.id, provider: store.provider, topic, origin: "webhook" as const };
  const decoded = decodeEvent(about, body, store.inbound);
  if (!decoded.ok) throw new Error(`${file} would be a dead letter as ${topic}: ${decoded.detail}`);
  const { event, entity } = decoded;
  const evaluator = new Evaluator(BUILT);
  const decisions = await plan(config, evaluator, {
    ...about,
    event,
    json: jsonOf(event, entity, body),
  }).finally(() => evaluator.close());

  const results = decisions.map((decision) => {
    const { destination, verdict } = decision;
    if (verdict !== "send") return { event, ...decision };
    const { route, json } = decision;
    const type = config.destinations.find(({ id }) => id === destination)?.type;
    const head = {
      ...about,
      event,
      receivedAt: isoTime(Date.now()),
      transformed: route.transform !== undefined,
    };
    return {
      event,
      destination,
      verdict,
      type,
      dedupe: route.dedupe,
      body: isWebhook(type) ? webhookBody(head, json) : json,
    };
  });
  const lines = results.map((result) => {
    if ("body" in result) {
      const how = isWebhook(result.type) ? "is sent" : `gets this entity to map, as ${result.type}`;
      return `${result.destination}: ${how}${result.dedupe ? `, deduplicated on ${result.dedupe.fields.join(", ")}` : ""}\n  ${result.body}`;
    }
    return `${result.destination}: ${"detail" in result ? `a dead letter; ${result.detail}` : "filtered out"}`;
  });
  report(options, results, () =>
    [`${topic} from ${store.id} is ${event}.`, ...(lines.length > 0 ? lines : ["No route takes it."])].join(
      "\n",
    ),
  );
  if (decisions.some(({ verdict }) => verdict === "rule-failed")) process.exitCode = 1;
}
