import { note, printable, report } from "@cartwire/commands/output";
import {
  type Config,
  contractOf,
  destinationsFor,
  type EventName,
  isKeptBack,
  isoTime,
  type Route,
  type Store,
  webhookBody,
} from "@cartwire/contracts";
import { type Decision, Evaluator, jsonOf, packPayload, plan } from "@cartwire/mapping";
import { ABANDONED_TOPIC, eventForTopic } from "@cartwire/providers";
import { Interruption, type Preview, type Sample, type Service } from "@cartwire/runtime";
import { type ConfigSource, configAtHand } from "../config/at-hand.ts";
import { readWithoutCredentials } from "../config/read-config.ts";
import { BUILT, loadServices } from "../services.ts";
import { asWebhook, decodeOrRefuse, onlyStore, readPayloadFile } from "./payload-file.ts";

interface Options extends ConfigSource {
  store?: string;
  topic?: string;
}

interface Result {
  event: EventName;
  destination: string;
  verdict: Decision["verdict"];
  type?: string;
  dedupe?: Route["dedupe"];
  detail?: string;
  /** What the router hands on. */
  body?: string;
  /** What the partner gets. */
  gets?: Preview[];
}

type Event = Pick<Sample, "config" | "store" | "entity"> & { head: Omit<Sample["head"], "destination"> };

async function resultOf(services: Service[], about: Event, decision: Decision): Promise<Result> {
  const { event } = about.head;
  const destination = about.config.destinations.find(({ id }) => id === decision.destination);
  if (decision.verdict !== "send" || !destination) return { event, ...decision };
  const { route, json } = decision;
  const head = { ...about.head, destination: destination.id, transformed: route.transform !== undefined };
  const result = {
    event,
    destination: destination.id,
    verdict: decision.verdict,
    type: destination.type,
    dedupe: route.dedupe,
  };
  const body = contractOf(destination).takesJson ? webhookBody(head, json) : json;
  try {
    const previews = await Promise.all(
      services.map((service) => service.preview?.({ ...about, head, destination, json })),
    );
    const gets = previews.some(Boolean)
      ? previews.flatMap((one) => one ?? [])
      : [{ what: "this event", text: body }];
    return { ...result, body, gets };
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    return { ...result, verdict: "rule-failed", detail: error.outcome.detail };
  }
}

function describe({ destination, detail, dedupe, gets }: Result): string[] {
  if (!gets) return [`${destination}: ${detail ? `a dead letter; ${detail}` : "filtered out"}`];
  const how = dedupe ? `, deduplicated on ${dedupe.fields.join(", ")}` : "";
  return gets.map(({ what, text }) =>
    text === undefined
      ? `${destination}: gets nothing (${what})`
      : `${destination}: gets ${what}${how}\n${printable(text.replaceAll("\r\n", "\n").trimEnd()).replace(/^/gm, "  ")}`,
  );
}

/** Where the event's own routes are not the whole story. */
function remarkOn({ routes }: Config, store: Store, topic: string, event: EventName): string | undefined {
  const isShopify = store.provider === "shopify";
  if (event === "raw.received" && !isShopify && eventForTopic(topic))
    return `${topic} is a topic of Shopify, and ${store.id} runs on ${store.provider}. Give that provider's own topic.`;
  const reminded = event === "cart.updated" ? destinationsFor(routes, store.id, "checkout.abandoned") : [];
  if (reminded.length === 0) return undefined;
  const how = isShopify ? ` --topic ${ABANDONED_TOPIC} shows what is sent then.` : "";
  return `A cart that is left becomes checkout.abandoned, which goes to ${reminded.join(", ")}.${how}`;
}

export async function testRoutes(file: string, options: Options): Promise<void> {
  const saved = await readPayloadFile(file);
  const config = await configAtHand(options, readWithoutCredentials);
  if (!config) throw new Error("There is no configuration. Give --config.");
  const store = onlyStore(config, options.store);
  const webhook = asWebhook(file, saved, store, options.topic);
  const { body, topic } = webhook;
  const source = { store: store.id, provider: store.provider, topic, origin: "webhook" as const };
  const { event, entity } = decodeOrRefuse(file, config, store, webhook);
  const isTest = isKeptBack(store, event, entity);
  const evaluator = new Evaluator(BUILT);
  const subject = { ...source, event, json: jsonOf(event, entity, body), original: () => body.toString() };
  const decisions = isTest ? [] : await plan(config, evaluator, subject).finally(() => evaluator.close());

  const ids = { eventId: "sample", correlationId: "sample", deliveryId: "sample", entityId: entity.id };
  const head = {
    schemaVersion: 1 as const,
    ...source,
    ...ids,
    event,
    receivedAt: isoTime(Date.now()),
    payload: packPayload(body),
  };
  const services = await loadServices();
  const results = await Promise.all(
    decisions.map((decision) => resultOf(services, { config, store, head, entity }, decision)),
  );
  const none = isTest ? "It is a test, and its store has testOrders: skip." : "No route takes it.";
  report(options, results, () =>
    [
      `${topic} from ${store.id} is ${event}.`,
      ...(results.length > 0 ? results.flatMap(describe) : [none]),
    ].join("\n"),
  );
  const remark = remarkOn(config, store, topic, event);
  if (remark) note(remark);
  if (results.some(({ verdict }) => verdict === "rule-failed")) process.exitCode = 1;
}
