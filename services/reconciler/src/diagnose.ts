import { destinationsFor, nameOf } from "@cartwire/contracts";
import { type Context, examine, type Finding } from "@cartwire/runtime";
import { adminClient, operations, polledStores } from "@cartwire/shopify";
import { z } from "zod";
import { routedKinds } from "./topics.ts";

const Scopes = z.object({
  currentAppInstallation: z.object({ accessScopes: z.array(z.object({ handle: z.string() })) }),
});

export function diagnoseShops(context: Context): Promise<Finding>[] {
  const { stores, routes } = context.config.current;
  return polledStores(stores).map((store) =>
    examine(
      `${nameOf(store)}: Admin API`,
      "Check the store's admin block, and the app's scopes in Shopify.",
      async () => {
        const { currentAppInstallation } = await adminClient(context, store).graphql(
          operations.SCOPES,
          {},
          Scopes,
          context.scope.signal,
        );
        // Being allowed to write includes reading.
        const granted = currentAppInstallation.accessScopes.map(({ handle }) =>
          handle.replace(/^write_/, "read_"),
        );
        const forCheckouts =
          destinationsFor(routes, store.id, "checkout.abandoned").length > 0
            ? ["orders", "customers", "products"]
            : [];
        const needed = new Set(
          [...routedKinds(routes, store.id), ...forCheckouts].map((kind) => `read_${kind}`),
        );
        const missing = [...needed].filter((scope) => !granted.includes(scope));
        if (missing.length > 0) throw new Error(`the app lacks ${missing.join(", ")}`);
        return "the token works, with every scope that the routes need";
      },
    ),
  );
}
