import { randomUUID } from "node:crypto";
import { digestOf, isoTime, isRecord } from "@cartwire/contracts";
import { parse, stringify } from "lossless-json";
import { z } from "zod";
import { type Entry, entryAt, findEvent, type Kind, type Logged, scanLog } from "../tenants/log.ts";
import { publish, queueDelivery } from "../tenants/publish.ts";
import { Tenants } from "../tenants/tenants.ts";
import { ApiError, found } from "./access.ts";
import { endpointIn, shownEndpoint } from "./destinations.ts";
import {
  type ApiRequest,
  Id,
  Label,
  labels,
  Paging,
  passes,
  type Routes,
  Time,
  valid,
  WithStatus,
} from "./route.ts";

const Publication = z.object({
  // It is signed as it is sent, in a header.
  id: z
    .string()
    .regex(/^[!-~]{1,255}$/, "must be 1 to 255 visible ASCII characters")
    .optional(),
  tenant_id: Id,
  destination_id: Id.optional(),
  topic: Id.or(z.literal("")).default(""),
  eligible_for_retry: z.boolean().default(true),
  time: Time.optional(),
  metadata: labels(Label).default({}),
  data: z.custom(isRecord, "must be an object"),
});

function shownEvent({ head, body }: Logged, withData = true): object {
  const { id, tenant, destinations, topic, time, metadata, mayRetry } = head;
  const parsed = withData
    ? parse(body.toString(), null, { onDuplicateKey: ({ newValue }) => newValue })
    : undefined;
  // A transform may give any JSON, and Outpost's clients take only an object.
  const data = !withData || isRecord(parsed) ? parsed : { value: parsed };
  return {
    id,
    tenant_id: tenant,
    matched_destination_ids: destinations,
    topic,
    time,
    metadata,
    eligible_for_retry: mayRetry,
    data,
  };
}

async function shownAttempt({ context, query }: ApiRequest, { seq, head, body }: Logged): Promise<object> {
  const include = query.getAll("include").flatMap((names) => names.split(","));
  const { number, ...attempt } = found(head.attempt, "attempt");
  const event = include.some((name) => name.startsWith("event"))
    ? await findEvent(context.broker, head.id)
    : undefined;
  const tenant = include.includes("destination") ? await new Tenants(context).get(head.tenant) : undefined;
  const endpoint = tenant?.endpoints.find(({ id }) => id === head.destinations[0]);
  return {
    ...attempt,
    id: `atm_${seq}`,
    attempt_number: number,
    tenant_id: head.tenant,
    event_id: head.id,
    destination_id: head.destinations[0],
    response_data: include.includes("response_data") ? { body: body.toString() } : undefined,
    event:
      event?.head.tenantKey === head.tenantKey
        ? shownEvent(event, include.includes("event.data"))
        : undefined,
    destination: endpoint && shownEndpoint(endpoint),
  };
}

const BOUNDS: Record<string, (time: string, bound: string) => boolean> = {
  gte: (time, bound) => time >= bound,
  gt: (time, bound) => time > bound,
  lte: (time, bound) => time <= bound,
  lt: (time, bound) => time < bound,
};

function filterOf({ query, params }: ApiRequest, kind: Kind): (head: Entry) => boolean {
  const bounds = Object.entries(BOUNDS).flatMap(([name, holds]) =>
    query.getAll(`time[${name}]`).map((bound) => ({ holds, bound: valid(Time, bound) })),
  );
  return ({ id, tenant, topic, destinations, attempt, time }) => {
    const values = {
      [kind === "event" ? "id" : "event_id"]: [id],
      tenant_id: [tenant],
      topic: [topic],
      destination_id: destinations,
      destination_type: ["webhook"],
      status: [attempt?.status ?? ""],
    };
    return (
      Object.entries(values).every(([name, own]) => passes(query, name, own)) &&
      bounds.every(({ holds, bound }) => holds(attempt?.time ?? time, bound)) &&
      (params.destination === undefined || params.destination === destinations[0])
    );
  };
}

async function list(request: ApiRequest, kind: Kind): Promise<object> {
  const { context, caller, query, params } = request;
  const { limit, dir, next, prev } = valid(Paging, Object.fromEntries(query));
  const named = params.tenant === undefined ? query.getAll("tenant_id") : [params.tenant];
  const tenants = await Promise.all(named.map((id) => caller.tenant(id)));
  const tenantKey = caller.own?.key ?? (tenants.length === 1 ? tenants[0]?.key : undefined) ?? "*";

  const isBack = prev !== undefined;
  const scan = {
    tenantKey,
    kind,
    beyond: prev ?? next,
    backwards: (dir === "desc") !== isBack,
    count: limit + 1,
    wanted: filterOf(request, kind),
  };
  const entries = await scanLog(context.broker, scan);
  const page = isBack ? entries.slice(0, limit).reverse() : entries.slice(0, limit);
  const [hasNext, hasPrev] = isBack
    ? [true, entries.length > limit]
    : [entries.length > limit, next !== undefined];
  const cursor = (has: boolean, entry: Logged | undefined): string | null =>
    has && entry ? String(entry.seq) : null;
  return {
    models: await Promise.all(
      page.map((entry) => (kind === "event" ? shownEvent(entry) : shownAttempt(request, entry))),
    ),
    pagination: {
      order_by: "time",
      dir,
      limit,
      next: cursor(hasNext, page.at(-1)),
      prev: cursor(hasPrev, page[0]),
    },
  };
}

/** Another tenant's entry is answered exactly like one that does not exist. */
async function visible(
  { caller, params }: ApiRequest,
  entry: Logged | undefined,
  what: Kind,
): Promise<Logged> {
  const tenant = params.tenant === undefined ? caller.own : await caller.tenant(params.tenant);
  return found(entry && (tenant?.key ?? entry.head.tenantKey) === entry.head.tenantKey && entry, what);
}

async function oneAttempt(request: ApiRequest): Promise<object> {
  const seq = Number(/^atm_(\d{1,15})$/.exec(String(request.params.attempt))?.[1]);
  const entry = await visible(request, await entryAt(request.context.broker, seq), "attempt");
  return shownAttempt(request, found(filterOf(request, "attempt")(entry.head) && entry, "attempt"));
}

export const eventRoutes: Routes = {
  async "POST /publish"({ context, caller, body }) {
    caller.requireAdmin();
    const {
      id = `evt_${randomUUID()}`,
      topic,
      time = isoTime(context.clock.now()),
      metadata,
      ...given
    } = valid(Publication, body);
    const tenant = await caller.tenant(given.tenant_id);
    const earlier = (await findEvent(context.broker, id))?.head;
    if (earlier && earlier.tenantKey !== tenant.key)
      throw new ApiError(409, "another tenant's event has this id");
    if (earlier) return new WithStatus(202, { id, duplicate: true, destination_ids: earlier.destinations });

    const event = {
      eventId: digestOf(tenant.key, id),
      correlationId: randomUUID(),
      id,
      topic,
      time,
      metadata,
      mayRetry: given.eligible_for_retry,
    };
    const destination_ids = await publish(
      context,
      tenant,
      event,
      stringify(given.data) ?? "{}",
      given.destination_id,
    );
    return new WithStatus(202, { id, duplicate: false, destination_ids });
  },

  async "POST /retry"(request) {
    const { broker, clock } = request.context;
    const { event_id, destination_id } = valid(z.object({ event_id: Id, destination_id: Id }), request.body);
    const { head, body } = await visible(request, await findEvent(broker, event_id), "event");
    const endpoint = endpointIn((await request.caller.tenant(head.tenant)).endpoints, destination_id);
    if (endpoint.disabledAt) throw new ApiError(400, "the destination is disabled");
    if (!head.destinations.includes(endpoint.id))
      throw new ApiError(400, "the event was not for this destination");
    await queueDelivery(
      broker,
      { ...head, endpoint: endpoint.id, manual: true, mayRetry: false, queuedAt: clock.now() },
      body,
      randomUUID(),
    );
    return new WithStatus(202, { success: true });
  },

  "GET /events": (request) => list(request, "event"),
  "GET /events/:event": async (request) =>
    shownEvent(
      await visible(request, await findEvent(request.context.broker, String(request.params.event)), "event"),
    ),
  "GET /attempts": (request) => list(request, "attempt"),
  "GET /attempts/:attempt": oneAttempt,
  "GET /tenants/:tenant/destinations/:destination/attempts": (request) => list(request, "attempt"),
  "GET /tenants/:tenant/destinations/:destination/attempts/:attempt": oneAttempt,
};
