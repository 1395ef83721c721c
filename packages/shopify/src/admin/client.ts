import { isDeepStrictEqual } from "node:util";
import { SECOND } from "@cartwire/contracts";
import {
  type Broker,
  type Call,
  type Context,
  call,
  Interruption,
  joinUrl,
  type Reply,
  SharedToken,
  sleep,
  unavailable,
} from "@cartwire/runtime";
import type { z } from "zod";
import { isDenial, MISSING_ACCESS, NO_ACCESS, removeDenied } from "../access/denials.ts";
import type { Withheld } from "../access/protected-fields.ts";
import { Budget } from "./budget.ts";
import { GraphqlReply, isThrottled, isTooDear, withHalfThePage } from "./graphql/reply.ts";
import { adminUrl, logIn } from "./oauth.ts";
import type { PolledStore } from "./polled-store.ts";

/** What a query is taken to cost until Shopify has said. */
const MAX_QUERY_COST = 1000;

const MAX_THROTTLED_TRIES = 10;
const MAX_PAUSE_MS = 30 * SECOND;

/** A shop's trouble is never the fault of the event in hand. */
function shopTrouble(reason: string, detail: string, words?: string): Interruption {
  const reply = words === undefined ? undefined : { whole: words, excerpt: words };
  return new Interruption({ ...unavailable(reason, detail), reply }).asGeneral();
}

/** Calls to one shop, within its rate limits. */
export class AdminClient {
  private readonly token: SharedToken<string>;
  private readonly budgets = { rest: new Budget(), graphql: new Budget() };
  private readonly costs = new Map<string, number>();
  /** By query, the smaller page that this shop has taken. */
  private readonly shrunk = new Map<string, string>();
  private versionWarned = false;

  constructor(
    private readonly context: Context,
    readonly store: PolledStore,
  ) {
    const { clientId, clientSecret } = store.admin;
    this.token = new SharedToken(context, [adminUrl(store), clientId, clientSecret], () =>
      logIn(context, store),
    );
  }

  /** Calls that wait for their turn. */
  get waiting(): number {
    return this.budgets[this.store.admin.api].waiting;
  }

  url(path: string): string {
    return joinUrl(adminUrl(this.store), `/admin/api/${this.store.admin.apiVersion}/${path}`);
  }

  async rest(request: Pick<Call, "method" | "url" | "query" | "json">, signal: AbortSignal): Promise<Reply> {
    const budget = this.budgets.rest;
    for (let tries = 1; ; tries++) {
      const reply = await budget.spend(
        () => 1,
        signal,
        async () => {
          const reply = await this.send(request, signal);
          const [used, size] = reply.header("x-shopify-shop-api-call-limit")?.split("/").map(Number) ?? [];
          // A standard shop's bucket of 40 drains in 20 seconds. Larger ones are taken to do likewise.
          if (size)
            budget.report({ available: size - (used ?? 0), size, restoredPerSecond: Math.max(2, size / 20) });
          if (reply.status === 429) await sleep(Math.min(reply.retryAfterMs ?? SECOND, MAX_PAUSE_MS), signal);
          return reply;
        },
      );
      if (reply.status !== 429 || tries === MAX_THROTTLED_TRIES) return reply;
    }
  }

  /**
   * Gives `data` only if it is complete: beside `errors`, its nulls mean "not allowed", and not "empty". A caller
   * with `onWithheld` also takes data that lacks nothing but protected fields.
   */
  async graphql<T>(
    query: string,
    variables: object,
    schema: z.ZodType<T>,
    signal: AbortSignal,
    onWithheld?: (fields: Withheld[]) => void,
  ): Promise<T> {
    const { data, errors } = await this.ask(query, variables, signal);
    const withheld = onWithheld && removeDenied(data, errors);
    if (withheld) onWithheld(withheld);
    else if (errors.length > 0) {
      const messages = [...new Set(errors.map(({ message }) => message))].join("; ");
      throw errors.some(isDenial)
        ? shopTrouble(MISSING_ACCESS, NO_ACCESS, messages)
        : shopTrouble("shop-refused", "Shopify refused a query:", messages);
    }
    const parsed = schema.safeParse(data);
    if (parsed.success) return parsed.data;
    const path = parsed.error.issues[0]?.path.join(".");
    throw shopTrouble(
      "unexpected-reply",
      path
        ? `Shopify's reply has an unexpected form at ${path}`
        : "Shopify's reply to a GraphQL query has no data",
    );
  }

  /** Shopify's reply with its errors, after waiting out a throttle and shrinking a page that costs too much. */
  async ask(query: string, variables: object, signal: AbortSignal): Promise<GraphqlReply> {
    for (let tries = 1; ; tries++) {
      const sent = this.shrunk.get(query) ?? query;
      const reply = await this.budgets.graphql.spend(
        () => this.costs.get(sent) ?? MAX_QUERY_COST,
        signal,
        () => this.post(sent, variables, signal),
      );
      if (isTooDear(reply) && withHalfThePage(sent) !== sent) this.shrunk.set(query, withHalfThePage(sent));
      else if (!isThrottled(reply) || tries >= MAX_THROTTLED_TRIES) return reply;
    }
  }

  private async post(query: string, variables: object, signal: AbortSignal): Promise<GraphqlReply> {
    const budget = this.budgets.graphql;
    const reply = await this.send(
      { method: "POST", url: this.url("graphql.json"), json: { query, variables } },
      signal,
    );
    const result: GraphqlReply =
      reply.status === 429
        ? { errors: [{ message: "Throttled" }] }
        : reply.readOrWait("shop-refused", GraphqlReply, "text");
    const cost = result.extensions?.cost;
    if (cost) {
      const { currentlyAvailable, maximumAvailable, restoreRate } = cost.throttleStatus;
      budget.report({
        available: currentlyAvailable,
        size: maximumAvailable,
        restoredPerSecond: restoreRate,
      });
      this.costs.set(query, cost.requestedQueryCost);
    }
    // Shopify has other limits than the bucket, and the bucket's level says nothing about those.
    if (isThrottled(result) && (!cost || budget.waitMs(cost.requestedQueryCost) === 0))
      await sleep(Math.min(reply.retryAfterMs ?? SECOND, MAX_PAUSE_MS), signal);
    return result;
  }

  private async send(
    request: Pick<Call, "method" | "url" | "query" | "json">,
    signal: AbortSignal,
  ): Promise<Reply> {
    const { accessToken, apiVersion, timeoutSeconds } = this.store.admin;
    const withToken = (token: string): Promise<Reply> =>
      call({ ...request, headers: { "X-Shopify-Access-Token": token }, timeoutSeconds, signal });
    const reply = await (accessToken ? withToken(accessToken) : this.token.use(withToken));

    const served = reply.header("x-shopify-api-version") ?? apiVersion;
    if (served !== apiVersion && !this.versionWarned) {
      this.versionWarned = true;
      this.context.log.warn(
        { store: this.store.id, asked: apiVersion, served },
        "Shopify answers with another API version",
      );
    }
    if (reply.status === 403)
      throw new Interruption(reply.explain(unavailable(MISSING_ACCESS, `${NO_ACCESS} 403`))).asGeneral();
    return reply;
  }
}

const clients = new WeakMap<Broker, Map<string, AdminClient>>();

/** One per shop and process, so that the poller and the reconciler draw on one budget. */
export function adminClient(context: Context, store: PolledStore): AdminClient {
  const ofProcess = clients.get(context.broker) ?? new Map<string, AdminClient>();
  clients.set(context.broker, ofProcess);
  const known = ofProcess.get(store.id);
  const client = known && isDeepStrictEqual(known.store, store) ? known : new AdminClient(context, store);
  ofProcess.set(store.id, client);
  return client;
}
