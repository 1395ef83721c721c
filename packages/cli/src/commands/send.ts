import { randomUUID } from "node:crypto";
import { loadConfig } from "@cartwire/catalog";
import { printable, report } from "@cartwire/commands/output";
import { connectionOf, type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { isoTime, isRecord, SECOND, type Store } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { hmacOf, providerNamed, settingsOf } from "@cartwire/providers";
import { type Call, call, joinUrl } from "@cartwire/runtime";
import { asWebhook, NEW_ORDER, onlyStore, readPayloadFile } from "./payload-file.ts";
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
  topic: string,
  body: Buffer,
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
  return {
    url: joinUrl(origin, `/webhooks/${store.provider}/${store.id}`),
    query: { event: topic },
    headers: provider.sign({
      body,
      topic,
      id,
      timestamp,
      secret,
      settings: settingsOf(provider, store.inbound),
    }),
  };
}

export async function send(file: string | undefined, options: Options): Promise<void> {
  const saved = file === undefined ? undefined : await readPayloadFile(file);
  await withRemote(options, async (remote) => {
    const { main, copy } = await remote.catalogs();
    const store = onlyStore(await loadConfig(main, await remote.keys(), copy), options.store);
    const sampled = options.topic ?? NEW_ORDER[store.provider] ?? "";
    const { body, topic } =
      file && saved
        ? asWebhook(file, saved, store, options.topic)
        : { body: sampleFor(store, sampled), topic: sampled };
    const origin = originOf(
      options.url ??
        (await connectionOf(options)).gateway ??
        `http://127.0.0.1:${remote.settings.CARTWIRE_PORT}`,
    );
    const request = signed(origin, store, topic, body);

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
          ...(eventId ? [`\`cartwire events show ${eventId}\` shows what becomes of it.`] : []),
        ].join("\n"),
      ),
    );
    if (!reply.ok) process.exitCode = 1;
  });
}
