import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadConfig } from "@cartwire/catalog";
import { say } from "@cartwire/commands/output";
import { withRemote } from "@cartwire/commands/remote";
import { destinationsOfType } from "@cartwire/contracts";
import { joinUrl, saveConfig } from "@cartwire/runtime";
import { sendWebhook } from "@cartwire/sandbox";
import { stopSignal } from "../system/until-stopped.ts";
import { playScenes, showNewFiles } from "./demo.ts";
import { FIRST_ORDER } from "./orders.ts";
import { startDemoPartners } from "./partners.ts";
import { eventually } from "./scene.ts";

/** The demo's partners and configuration, for services that run elsewhere. */
export async function sandbox({
  gateway,
  webhookGateway = gateway,
  once,
}: {
  gateway: string;
  webhookGateway?: string;
  once?: boolean;
}): Promise<void> {
  const stopped = stopSignal();
  const folder = await mkdtemp(join(tmpdir(), "cartwire-sandbox-"));
  const partners = await startDemoPartners(folder);
  try {
    const isNew = await withRemote({}, async (remote) => {
      const [catalogs, keys] = [await remote.catalogs(), await remote.keys()];
      const stored = await loadConfig(catalogs.main, keys);
      const isOurs = destinationsOfType(stored, "cdp-order-file").some(
        ({ sftp }) => sftp.username === "sandbox",
      );
      if (stored.stores.length > 0 && !isOurs)
        throw new Error("That system has a configuration of its own, which the sandbox would replace.");
      await saveConfig(remote.broker, catalogs, keys, partners.config);
      return !isOurs;
    });

    const stage = {
      shop: { ...partners.shop, url: joinUrl(gateway, "/webhooks/shopify") },
      gateway: joinUrl(webhookGateway, ""),
      partners,
    };
    if (isNew) {
      await eventually(
        "The gateway's answer to the new store",
        async () => (await sendWebhook(stage.shop, FIRST_ORDER)).status,
        200,
      );
      await playScenes(stage);
    } else if (once)
      throw new Error("The sample traffic has been sent to that system before. Start from an empty one.");
    say(`\nThe shop ${stage.shop.domain} signs with ${stage.shop.secret}`);
    if (!once) await showNewFiles(stage, stopped);
  } finally {
    await partners.stop();
    await rm(folder, { recursive: true, force: true });
  }
}
