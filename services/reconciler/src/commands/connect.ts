import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { loadConfig } from "@cartwire/catalog";
import { note, report } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { MINUTE, nameOf, withKeys } from "@cartwire/contracts";
import { audit } from "@cartwire/operations";
import { named, untilAborted } from "@cartwire/runtime";
import { authorizeUrl, checkCallback, exchangeCode, type PolledStore, saveGrant } from "@cartwire/shopify";

interface Options extends RemoteOptions {
  store: string;
  port: number;
  redirectUrl?: string;
  scopes: string;
}

export function connect(options: Options): Promise<void> {
  return withRemote(options, async (remote) => {
    const keys = await remote.keys();
    const names = await remote.names();
    const { main, copy } = await remote.catalogs();
    const { stores } = withKeys(await loadConfig(main, keys, copy), names);
    const [store] = named("store", stores, options.store && names.keyOf("store", options.store)) as [
      PolledStore,
    ];
    if (!store.admin?.clientId || store.admin.accessToken) {
      throw new Error(
        `Give ${nameOf(store)} an admin block with the app's clientId and clientSecret, and no accessToken.`,
      );
    }
    const grant = await exchangeCode(store, await awaitCode(store, options));
    await saveGrant({ broker: remote.broker, keys, clock: Date }, store, grant);
    await audit(remote, "shopify connect", { store: nameOf(store) });
    report(
      options,
      { store: nameOf(store), connected: true },
      () => `${nameOf(store)} is connected. Next: cartwire shopify webhooks sync`,
    );
  });
}

/** A redirect that fails a check is turned away and the wait goes on, so that a stray request cannot end it. */
async function awaitCode(store: PolledStore, { port, redirectUrl, scopes }: Options): Promise<string> {
  const state = randomBytes(16).toString("hex");
  const server = createServer((request, response) => {
    const query = new URLSearchParams(request.url?.split("?")[1]);
    const problem = checkCallback(store, query, state, Date.now());
    if (problem && query.size > 0) note(`A redirect was refused: ${problem}.`);
    response.writeHead(problem ? 400 : 200, { "content-type": "text/plain", connection: "close" });
    response.end(
      problem ? `Refused: ${problem}.` : "Go back to the terminal.",
      () => problem ?? server.emit("code", query.get("code")),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new Error(`Cannot listen on port ${port} (${code}). Choose another with --port.`);
  });

  const redirect_uri = redirectUrl ?? `http://localhost:${port}/callback`;
  note(`The app must allow the redirect URL ${redirect_uri}. Open this as the shop's owner:\n`);
  note(authorizeUrl(store, { scope: scopes, redirect_uri, state }));
  try {
    const [code] = await untilAborted(once(server, "code"), AbortSignal.timeout(10 * MINUTE));
    return code;
  } catch {
    throw new Error("Shopify sent no valid redirect within 10 minutes.");
  } finally {
    server.close();
  }
}
