import { note } from "@cartwire/commands/output";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import { type Config, MEBIBYTE, type Store, takesRaw } from "@cartwire/contracts";
import {
  decodeEvent,
  eventForTopic,
  identifyDelivery,
  providerNamed,
  type Received,
} from "@cartwire/providers";
import { named } from "@cartwire/runtime";
import { entityInReply, isListReply } from "./rest-reply.ts";

export const NEW_ORDER = { shopify: "orders/create", woocommerce: "order.created" };

const MAX_STORES_NAMED = 10;

export interface Webhook {
  body: Buffer;
  topic: string;
  /** Nothing named the topic, so it is taken for a new order. */
  isGuess?: boolean;
}

/** As UTF-8, however it was saved. */
export function readPayloadFile(file: string): Promise<Buffer> {
  return readBytes(file, 7 * MEBIBYTE)
    .then((bytes) => {
      const { text } = plainText(bytes, file);
      if (!text.trim()) throw new Error("it is empty");
      return Buffer.from(text);
    })
    .catch((error: Error) => {
      throw new Error(`${file}: ${error.message}`);
    });
}

export function onlyStore({ stores }: Config, id: string | undefined): Store {
  const [store, ...others] = named("store", stores, id);
  if (!store) throw new Error("No store is configured.");
  if (others.length > 0) {
    const ids = stores.slice(0, MAX_STORES_NAMED).map((one) => one.id);
    const more = stores.length > MAX_STORES_NAMED ? ", …" : "";
    throw new Error(`Name the store that sends it with --store: ${ids.join(", ")}${more}.`);
  }
  return store;
}

/** The topic that the gateway reads from a request. Undefined where it names none, and for Shopify. */
export function topicIn(request: Received, store: Store): string | undefined {
  const provider = providerNamed(store.provider);
  return provider && identifyDelivery(provider, request, store.inbound).topic;
}

function hintFor({ body, isGuess }: Webhook, reason: string): string {
  if (isListReply(body)) return "\nIt holds a list. Save one of its entries as a file of its own.";
  return isGuess && reason === "invalid-payload" ? "\nIf it is no new order, give its --topic." : "";
}

/** As the router would read it. Throws for what could only become a dead letter. */
export function decodeOrRefuse(
  name: string,
  { routes }: Config,
  store: Store,
  webhook: Webhook,
): Extract<ReturnType<typeof decodeEvent>, { ok: true }> {
  const { body, topic } = webhook;
  const event = takesRaw(routes, store.id, topic) ? "raw.received" : undefined;
  const decoded = decodeEvent(
    { provider: store.provider, topic, origin: "webhook", event },
    body,
    store.inbound,
  );
  if (decoded.ok) return decoded;
  throw new Error(
    `${name} would be a dead letter as ${topic}: ${decoded.detail}${hintFor(webhook, decoded.reason)}`,
  );
}

export function asWebhook(file: string, saved: Buffer, store: Store, topic?: string): Webhook {
  const mayBeReply = store.provider === "shopify" && (!topic || eventForTopic(topic));
  const wrapped = mayBeReply ? entityInReply(saved) : undefined;
  if (wrapped) note(`${file} is a reply of the REST API, so what is inside "${wrapped.key}" is tried.`);
  const body = wrapped?.body ?? saved;
  const stated =
    topic ?? wrapped?.topic ?? topicIn({ headers: {}, query: new URLSearchParams(), body }, store);
  const newOrder = (NEW_ORDER as Partial<Record<string, string>>)[store.provider];
  return { body, topic: stated ?? newOrder ?? "unnamed", isGuess: !stated && newOrder !== undefined };
}
