import { startReceiver } from "@cartwire/sandbox";
import { Outpost } from "@hookdeck/outpost-sdk";
import { ADMIN_TOKEN, owned } from "./fixtures.ts";
import { startSystem } from "./system.ts";

/** Tenants may call loopback here, unless `networks` says otherwise. */
export async function startTenantSystem({ networks = "127.0.0.1/32" } = {}) {
  const system = await startSystem({ env: { CARTWIRE_TENANT_NETWORKS: networks } });
  await system.configure({
    destinations: [{ id: "tenants", type: "tenant-webhooks" }],
    routes: [{ events: ["order.*"], to: "tenants" }],
  });
  const replica = await system.start();
  const serverURL = `http://127.0.0.1:${replica.adminPort}/api/v1`;
  const client = (apiKey) => new Outpost({ serverURL, apiKey });
  const outpost = client(ADMIN_TOKEN);

  async function subscribe(tenant, changes = {}) {
    const receiver = await owned(startReceiver());
    await outpost.tenants.upsert(tenant);
    const destination = await outpost.destinations.create(tenant, {
      type: "webhook",
      topics: "*",
      config: { url: receiver.url },
      ...changes,
    });
    return Object.assign(receiver, { secret: destination.credentials.secret, id: destination.id });
  }
  return {
    ...system,
    replica,
    serverURL,
    client,
    outpost,
    subscribe,
    settled: () => system.drained("tenants", "tenant-deliveries"),
  };
}
