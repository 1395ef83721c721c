import { destinationsOfType, isRouted, nameOf } from "@cartwire/contracts";
import { type Context, examine, type Finding, tryConnection } from "@cartwire/runtime";
import { tenantOf } from "./tenants/publish.ts";

export function diagnose(context: Context): Promise<Finding>[] {
  const { current } = context.config;
  const webhooks = destinationsOfType(current, "webhook").map((destination) =>
    examine(
      `${nameOf(destination)}: connection`,
      "Check url, and that the receiver is running.",
      async () => {
        await tryConnection(destination.url);
        return `${new URL(destination.url).host} takes a connection; its secret cannot be tried without posting`;
      },
    ),
  );
  const tenants = destinationsOfType(current, "tenant-webhooks").map((destination) =>
    examine(`${nameOf(destination)}: tenants`, "Check that NATS can be read.", async () => {
      const routed = current.stores.filter(({ id }) => isRouted(current.routes, id, destination.id));
      const found = await Promise.all(routed.map(({ id }) => tenantOf(context, destination, id)));
      const missing = [...new Set(found.flatMap(({ id, tenant }) => (tenant ? [] : id)))];
      if (missing.length === 0) return "each tenant that it publishes to exists";
      return {
        status: "warning",
        detail: `there is no tenant ${missing.join(", ")}, so those events are skipped`,
        remedy: "Create it with the tenant API.",
      };
    }),
  );
  return [...webhooks, ...tenants];
}
