import { note } from "@cartwire/commands/output";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import { type Config, MEBIBYTE, type Store } from "@cartwire/contracts";
import { eventForTopic, Fields, parseJson, providerNamed, settingsOf } from "@cartwire/providers";
import { named } from "@cartwire/runtime";
import { entityInReply } from "./rest-reply.ts";

export const NEW_ORDER: Record<string, string> = { shopify: "orders/create", woocommerce: "order.created" };

/** As UTF-8, however it was saved. */
export function readPayloadFile(file: string): Promise<Buffer> {
  return readBytes(file, 7 * MEBIBYTE)
    .then((bytes) => Buffer.from(plainText(bytes).text))
    .catch((error: Error) => {
      throw new Error(`${file}: ${error.message}`);
    });
}

export function onlyStore({ stores }: Config, id: string | undefined): Store {
  const [store, ...others] = named("store", stores, id);
  if (!store || others.length > 0) throw new Error("Name the store that sends it, with --store.");
  return store;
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

export function asWebhook(
  file: string,
  saved: Buffer,
  store: Store,
  topic?: string,
): { body: Buffer; topic: string } {
  const mayBeReply = store.provider === "shopify" && (!topic || eventForTopic(topic));
  const wrapped = mayBeReply ? entityInReply(saved) : undefined;
  if (wrapped) note(`${file} is a reply of the REST API, so what is inside "${wrapped.key}" is tried.`);
  const body = wrapped?.body ?? saved;
  return { body, topic: topic ?? wrapped?.topic ?? topicIn(body, store) };
}
