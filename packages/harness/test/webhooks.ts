import { startReceiver } from "@cartwire/sandbox";
import { expect, onTestFinished } from "vitest";
import { owned } from "./fixtures.ts";
import { startSystem } from "./system.ts";

export const WEBHOOK_SERVICES = ["shopify-gateway", "webhook-gateway", "router", "webhook-adapter"];

/** A receiver for each of `routes`' destinations. `destination` changes keys of all their blocks. */
export async function startWebhookSystem({
  routes = [{ events: ["*"], to: "hook" }],
  destination,
  stores,
  services = WEBHOOK_SERVICES,
  env,
} = {}) {
  const system = await startSystem({ env });
  const receivers = {};
  for (const { to } of routes) receivers[to] ??= await owned(startReceiver());
  onTestFinished(() => expect(Object.values(receivers).flatMap(({ complaints }) => complaints)).toEqual([]));
  const reconfigure = (changes) =>
    system.configure({
      ...(stores && { stores }),
      routes,
      destinations: Object.entries(receivers).map(([id, { url, secret }]) => ({
        id,
        type: "webhook",
        url: `${url}/in?key=1`,
        secret,
        ...destination,
        ...changes,
      })),
    });
  await reconfigure();
  return {
    ...system,
    ...receivers,
    reconfigure,
    replica: await system.start(services),
    settled: () => system.drained(...Object.keys(receivers)),
    bodies: (to = "hook") => receivers[to].received.map(({ body }) => body),
  };
}
