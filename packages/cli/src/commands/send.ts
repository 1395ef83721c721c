import { randomUUID } from "node:crypto";
import { loadConfig } from "@cartwire/catalog";
import { printable, report } from "@cartwire/commands/output";
import { connectionOf, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { isKeptBack, isoTime, isRecord, SECOND, type Store } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { ABANDONED_TOPIC, hmacOf, providerNamed, settingsOf } from "@cartwire/providers";
import { type Call, call, joinUrl } from "@cartwire/runtime";
import {
  asWebhook,
  decodeOrRefuse,
  onlyStore,
  readPayloadFile,
  topicIn,
  type Webhook,
} from "./payload-file.ts";
import { sampleFor } from "./sample-payload.ts";

interface Options extends RemoteOptions {
  store?: string;
  topic?: string;
  url?: string;
}

/** It may be given with the path that the shop posts to. */
function originOf(address: string): string {
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
    throw new Error("--url must be like http://127.0.0.1:8080.");
  return address.replace(/\/webhooks\/.*/, "");
}

function signed(
  origin: string,
  store: Store,
  { topic, body }: Webhook,
): Pick<Call, "url" | "headers" | "query"> {
  const [provider, [secret = ""], id] = [providerNamed(store.provider), store.webhookSecrets, randomUUID()];
  if (!provider) {
    const headers = {
      "x-shopify-topic": topic,
      "x-shopify-shop-domain": store.domain,
      "x-shopify-webhook-id": id,
      "x-shopify-triggered-at": isoTime(Date.now()),
      "x-shopify-hmac-sha256": hmacOf(body, secret, { encoding: "base64" }),
    };
    return { url: joinUrl(origin, "/webhooks/shopify"), headers };
  }
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const headers = provider.sign({
    body,
    topic,
    id,
    timestamp,
    secret,
    settings: settingsOf(provider, store.inbound),
  });
  const query = { event: topic };
  const heard = topicIn({ headers, query: new URLSearchParams(query), body }, store) ?? "unnamed";
  if (heard !== topic)
    throw new Error(
      `With ${store.provider} the payload names the topic, and this one is "${heard}". Leave --topic out.`,
    );
  return { url: joinUrl(origin, `/webhooks/${store.provider}/${store.id}`), query, headers };
}

export async function send(file: string | undefined, options: Options): Promise<void> {
  const saved = file === undefined ? undefined : await readPayloadFile(file);
  await withRemote(options, async (remote) => {
    const { main, copy } = await remote.catalogs();
    const config = await loadConfig(main, await remote.keys(), copy);
    const store = onlyStore(config, options.store);
    const webhook =
      file && saved ? asWebhook(file, saved, store, options.topic) : sampleFor(store, options.topic);
    const { body, topic } = webhook;
    const origin = originOf(
      options.url ??
        (await connectionOf(options)).gateway ??
        `http://127.0.0.1:${remote.settings.CARTWIRE_PORT}`,
    );
    const request = signed(origin, store, webhook);
    if (store.provider === "shopify" && topic === ABANDONED_TOPIC)
      throw new Error(
        "Cartwire finds out by itself that a checkout is abandoned. Send it with --topic checkouts/update, as Shopify does.",
      );
    const { event, entity } = decodeOrRefuse(file ?? "The sample", config, store, webhook);

    await audit(remote, "send", { store: (await remote.names()).keyOf("store", store.id), topic });
    const headers = { ...request.headers, "Content-Type": "application/json" };
    const reply = await call({ ...request, method: "POST", headers, body, timeoutSeconds: 10 }).catch(
      (error: Error) => {
        throw new Error(`No gateway answers (${error.message}). Give its address with --url.`);
      },
    );
    const json = reply.json();
    const { result, detail, eventId } = isRecord(json) ? json : {};
    const { status } = reply;
    report(options, { status, store: store.id, topic, result, detail, eventId }, () =>
      printable(
        [
          `The gateway answered ${status} to ${topic} of ${store.id}${[result, detail].map((part) => (part ? `: ${part}` : "")).join("")}.`,
          ...(reply.ok && isKeptBack(store, event, entity)
            ? ["It is a test order, and the store has testOrders: skip, so no destination gets it."]
            : []),
          ...(eventId ? [`\`cartwire events show ${eventId}\` shows what becomes of it.`] : []),
        ].join("\n"),
      ),
    );
    if (!reply.ok) process.exitCode = 1;
  });
}
