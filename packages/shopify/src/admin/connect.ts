import type { Context } from "@cartwire/runtime";
import type { AdminApi } from "./api.ts";
import { adminClient } from "./client.ts";
import { graphqlApi } from "./graphql/api.ts";
import type { PolledStore } from "./polled-store.ts";
import { restApi } from "./rest-api.ts";

export function adminApi(context: Context, store: PolledStore, signal: AbortSignal): AdminApi {
  return (store.admin.api === "rest" ? restApi : graphqlApi)(adminClient(context, store), signal);
}
