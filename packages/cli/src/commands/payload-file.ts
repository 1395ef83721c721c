import { note } from "@cartwire/commands/output";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import { type Config, MEBIBYTE, type Store } from "@cartwire/contracts";
import { eventForTopic, identifyDelivery, providerNamed, type Received } from "@cartwire/providers";
import { named } from "@cartwire/runtime";
import { entityInReply, isListReply } from "./rest-reply.ts";

export const NEW_ORDER = { shopify: "orders/create", woocommerce: "order.created" };

export interface Webhook {
  body: Buffer;
  topic: string;
}

/** As UTF-8, however it was saved. */
export function readPayloadFile(file: string): Promise<Buffer> {
  return readBytes(file, 7 * MEBIBYTE)
    .then((bytes) => Buffer.from(plainText(bytes, file).text))
    .catch((error: Error) => {
      throw new Error(`${file}: ${error.message}`);
    });
}

export function onlyStore({ stores }: Config, id: string | undefined): Store {
  const [store, ...others] = named("store", stores, id);
  if (!store || others.length > 0) throw new Error("Name the store that sends it, with --store.");
  return store;
}

/** The topic that the gateway reads from a request. Undefined where it names none, and for Shopify. */
export function topicIn(request: Received, store: Store): string | undefined {
  const provider = providerNamed(store.provider);
  return provider && identifyDelivery(provider, request, store.inbound).topic;
}

function likelyTopic(body: Buffer, store: Store): string {
  const newOrder: Partial<Record<string, string>> = NEW_ORDER;
  return (
    topicIn({ headers: {}, query: new URLSearchParams(), body }, store) ??
    newOrder[store.provider] ??
    "unnamed"
  );
}

export function wouldFail(file: string, { body, topic }: Webhook, detail: string): Error {
  const hint = isListReply(body) ? "\nIt holds a list. Save one of its entries as a file of its own." : "";
  return new Error(`${file} would be a dead letter as ${topic}: ${detail}${hint}`);
}

export function asWebhook(file: string, saved: Buffer, store: Store, topic?: string): Webhook {
  const mayBeReply = store.provider === "shopify" && (!topic || eventForTopic(topic));
  const wrapped = mayBeReply ? entityInReply(saved) : undefined;
  if (wrapped) note(`${file} is a reply of the REST API, so what is inside "${wrapped.key}" is tried.`);
  const body = wrapped?.body ?? saved;
  return { body, topic: topic ?? wrapped?.topic ?? likelyTopic(body, store) };
}
