import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { appendFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { say } from "@cartwire/commands/output";
import { type Environment, isoTime, SECOND } from "@cartwire/contracts";
import { verify } from "@cartwire/reconciler/commands/verify";
import { openKeyring, saveConfig, sleep } from "@cartwire/runtime";
import { startLocalSystem } from "../system/local-system.ts";
import { stopSignal } from "../system/until-stopped.ts";
import { playCustomers } from "./customers.ts";
import { playOrders, showFile } from "./orders.ts";
import { startDemoPartners } from "./partners.ts";
import type { Stage } from "./scene.ts";
import { playCheckout, playMissedOrder } from "./shop.ts";
import { playWooCommerce } from "./woocommerce.ts";

async function usualOrFree(port: number): Promise<string> {
  const probe = createServer().listen(port, "127.0.0.1");
  const free = await once(probe, "listening").then(Boolean, () => false);
  await new Promise((resolve) => probe.close(resolve));
  return String(free ? port : 0);
}

/** Only the ports come from the real environment, so that the demo can never reach a real NATS or MongoDB. */
async function demoEnvironment(): Promise<Environment> {
  return {
    CARTWIRE_HOST: "127.0.0.1",
    CARTWIRE_ADMIN_TOKEN: randomBytes(16).toString("hex"),
    CARTWIRE_PORT: process.env.CARTWIRE_PORT || (await usualOrFree(8080)),
    CARTWIRE_ADMIN_PORT: process.env.CARTWIRE_ADMIN_PORT || (await usualOrFree(8081)),
  };
}

export async function demo(options: { once?: boolean }): Promise<void> {
  const stopped = stopSignal();
  const data = await mkdtemp(join(tmpdir(), "cartwire-demo-"));
  const closers = [() => rm(data, { recursive: true, force: true })];
  try {
    const partners = await startDemoPartners(data);
    closers.push(partners.stop);
    const environment = await demoEnvironment();
    const system = await startLocalSystem({
      folder: data,
      environment,
      prepare: async ({ broker, catalogs }) =>
        void (await saveConfig(
          broker,
          catalogs,
          await openKeyring(broker, broker.settings),
          partners.config,
        )),
      logTo: { write: (line) => appendFileSync(join(data, "cartwire.log"), line) },
    });
    closers.push(system.stop);
    await system.ready;

    const gateway = `http://127.0.0.1:${system.publicPort}`;
    const shop = { ...partners.shop, url: `${gateway}/webhooks/shopify` };
    const stage = { shop, gateway, partners, data };
    say(`Cartwire is up, and takes webhooks at ${shop.url}`);
    await playScenes(stage);
    invite(stage, options.once);
    if (options.once) return;
    say(
      `\nSee it all in the console: http://127.0.0.1:${system.adminPort}/#token=${environment.CARTWIRE_ADMIN_TOKEN}`,
    );
    await showNewFiles(stage, stopped);
  } finally {
    for (const close of closers.reverse()) await close();
  }
}

export async function playScenes(stage: Stage): Promise<void> {
  for (const play of [playOrders, playCustomers, playCheckout, playMissedOrder, playWooCommerce])
    await play(stage);
  say("\n`cartwire verify` accounts for each of today's orders at each destination:\n");
  await verify({ data: stage.data, day: isoTime(Date.now()).slice(0, 10) });
  say("\nEverything arrived as it should.");
}

function invite({ shop, data }: Required<Stage>, once = false): void {
  say(`
${once ? "Without --once the demo stays up, and you can send your own webhook like this" : "Send your own webhook"}:

  body='{"id":2001,"created_at":"${new Date().toISOString()}","line_items":[{"id":1,"title":"Mine"}]}'
  hmac=$(printf %s "$body" | openssl dgst -sha256 -hmac ${shop.secret} -binary | base64)
  curl ${shop.url} --data-binary "$body" -H "X-Shopify-Hmac-Sha256: $hmac" \\
    -H 'X-Shopify-Topic: orders/create' -H 'X-Shopify-Shop-Domain: ${shop.domain}'
  npm run -s cartwire -- export run --data ${data}`);
  if (!once)
    say(`\nIts file will be shown here. The log is ${join(data, "cartwire.log")}. Ctrl-C ends the demo.`);
}

export async function showNewFiles({ partners }: Stage, stopped: Promise<void>): Promise<void> {
  let shown = (await partners.orderFiles()).length;
  while (await Promise.race([stopped, sleep(SECOND).then(() => true)])) {
    // The folder does not read as valid while an upload is under way.
    const fresh = (await partners.orderFiles().catch(() => [])).slice(shown);
    fresh.forEach(showFile);
    shown += fresh.length;
  }
}
