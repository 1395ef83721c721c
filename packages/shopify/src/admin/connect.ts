import type { Context } from "@cartwire/runtime";
import type { AccessWatch } from "../access/watch.ts";
import type { AdminApi } from "./api.ts";
import { adminClient } from "./client.ts";
import { graphqlApi } from "./graphql/api.ts";
import type { PolledStore } from "./polled-store.ts";
import { restApi } from "./rest-api.ts";

/** With a `watch`, resources come without the protected fields that are not approved, and the watch notes which. */
export function adminApi(
  context: Context,
  store: PolledStore,
  signal: AbortSignal,
  watch?: AccessWatch,
): AdminApi {
  return (store.admin.api === "rest" ? restApi : graphqlApi)(adminClient(context, store), signal, watch);
}
