import type { Envelope } from "@cartwire/contracts";
import { nameOf } from "@cartwire/contracts";
import { type Context, done, type Outcome, raiseAlert, skip } from "@cartwire/runtime";
import { markUninstalled } from "@cartwire/shopify";
import { ALERTS } from "./alerts.ts";

export async function stopPolling(context: Context, head: Envelope): Promise<Outcome> {
  const { admin, ...store } = await context.config.requireStore(head.store);
  if (!admin) return skip("not-polled");
  const stopped = await markUninstalled(context, { ...store, admin }, head.triggeredAt ?? head.receivedAt);
  if (!stopped) return skip("installed-again");
  await raiseAlert(context, {
    title: ALERTS.uninstalled.title,
    detail: `${nameOf(store)} is no longer polled. After installing the app again, run \`cartwire shopify webhooks sync\`.`,
    correlationId: head.correlationId,
    about: { store: store.id },
  });
  return done("polling-stopped");
}
