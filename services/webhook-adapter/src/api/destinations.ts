import { randomBytes } from "node:crypto";
import { EventName, isOwnBusiness, isoTime, SigningSecret } from "@cartwire/contracts";
import { CustomHeaders, WebhookUrl } from "@cartwire/contracts/webhooks";
import { z } from "zod";
import { ROTATION_OVERLAP_MS, rotated, type Secrets } from "../post.ts";
import { mayBeHost } from "../tenants/address-guard.ts";
import { type Endpoint, type Tenant, Tenants, takes } from "../tenants/tenants.ts";
import { ApiError, found } from "./access.ts";
import { type ApiRequest, Id, Label, labels, passes, type Routes, Time, valid, WithStatus } from "./route.ts";

const MAX_PER_TENANT = 20;

const WEBHOOK_TYPE = {
  type: "webhook",
  label: "Webhook",
  description: "An HTTP POST, signed by the Standard Webhooks scheme.",
  config_fields: [
    { key: "url", type: "text", label: "URL", required: true },
    { key: "custom_headers", type: "key_value_map", label: "Headers", required: false },
  ],
  credential_fields: [],
};

const HeadersAsText = z.string().transform((text, context) => {
  try {
    return JSON.parse(text || "{}");
  } catch {
    context.addIssue("must be a JSON object, as text");
  }
});

const Change = z.object({
  type: z.literal("webhook", "must be webhook, the only type").optional(),
  topics: z.union([z.literal("*").transform(() => ["*"]), z.array(Id).min(1).max(100)]).optional(),
  filter: z.strictObject({}, "filters are not supported").nullish(),
  config: z
    .object({ url: WebhookUrl.optional(), custom_headers: HeadersAsText.pipe(CustomHeaders).nullish() })
    .nullish(),
  credentials: z
    .object({
      secret: SigningSecret,
      previous_secret: SigningSecret,
      previous_secret_invalid_at: Time,
      rotate_secret: z.union([z.boolean(), z.stringbool()]),
    })
    .partial()
    .nullish(),
  delivery_metadata: labels(Label.nullable()).nullish(),
  metadata: labels(Label.nullable(), Id).nullish(),
  disabled_at: Time.nullish(),
});
type Change = z.infer<typeof Change>;
const Creation = Change.required({ type: true, topics: true }).extend({ id: Id.optional() });

const newSecret = (): string => `whsec_${randomBytes(32).toString("base64")}`;

export function shownEndpoint({ id, topics, url, headers, secrets, ...rest }: Endpoint): object {
  const { secret, previous } = secrets;
  return {
    id,
    type: "webhook",
    topics,
    target: new URL(url).host,
    config: { url, custom_headers: Object.keys(headers).length > 0 ? JSON.stringify(headers) : undefined },
    credentials: {
      secret,
      previous_secret: previous?.secret,
      previous_secret_invalid_at: previous && isoTime(previous.until),
    },
    delivery_metadata: rest.deliveryMetadata,
    metadata: rest.metadata,
    disabled_at: rest.disabledAt,
    created_at: rest.createdAt,
    updated_at: rest.updatedAt,
  };
}

/** Null removes a key, or all of them. */
function merged(
  before: Record<string, string>,
  patch: Record<string, string | null> | null | undefined,
): Record<string, string> {
  const entries =
    patch === null ? [] : Object.entries({ ...before, ...patch }).filter(([, value]) => value !== null);
  return valid(labels(Label, Id), Object.fromEntries(entries));
}

function changedSecrets(
  { caller, context }: ApiRequest,
  before: Secrets,
  given: Change["credentials"],
): Secrets {
  const {
    secret = before.secret,
    previous_secret,
    previous_secret_invalid_at: until,
    rotate_secret,
  } = given ?? {};
  const now = context.clock.now();
  if (secret !== before.secret || previous_secret) caller.requireAdmin();
  const secrets = rotate_secret ? rotated(before, newSecret(), now) : { ...before, secret };
  const previous = previous_secret
    ? { secret: previous_secret, until: now + ROTATION_OVERLAP_MS }
    : secrets.previous;
  return { ...secrets, previous: previous && until ? { ...previous, until: Date.parse(until) } : previous };
}

function changed(request: ApiRequest, before: Endpoint, change: Change): Endpoint {
  const { clock, settings } = request.context;
  const { url = before.url, custom_headers: headers = before.headers } = change.config ?? {};
  if (!url) throw new ApiError(422, "config.url: is missing");
  if (url !== before.url && !mayBeHost(new URL(url).hostname, settings.CARTWIRE_TENANT_NETWORKS))
    throw new ApiError(422, "config.url: must be a public address");
  return {
    ...before,
    url,
    headers: headers ?? {},
    topics: change.topics ?? before.topics,
    secrets: changedSecrets(request, before.secrets, change.credentials),
    deliveryMetadata: merged(before.deliveryMetadata, change.delivery_metadata),
    metadata: merged(before.metadata, change.metadata),
    disabledAt: change.disabled_at === undefined ? before.disabledAt : change.disabled_at,
    updatedAt: isoTime(clock.now()),
  };
}

async function changeList(
  { context, caller, params }: ApiRequest,
  change: (endpoints: Endpoint[]) => Endpoint[],
): Promise<Tenant> {
  const { id, key } = await caller.tenant(params.tenant);
  return new Tenants(context).update(id, (tenant) => ({
    ...found(tenant.key === key && tenant, "tenant"),
    endpoints: change(tenant.endpoints),
  }));
}

export function endpointIn(endpoints: Endpoint[], id: unknown): Endpoint {
  return found(
    endpoints.find((one) => one.id === id),
    "destination",
  );
}

async function changeOne(request: ApiRequest, change: Change): Promise<object> {
  const id = request.params.destination;
  const tenant = await changeList(request, (all) =>
    all.map((one) => (one.id === id ? changed(request, one, change) : one)),
  );
  return shownEndpoint(endpointIn(tenant.endpoints, id));
}

const ONE = "/tenants/:tenant/destinations/:destination";

export const destinationRoutes: Routes = {
  "GET /destination-types": () => [WEBHOOK_TYPE],
  "GET /destination-types/:type": ({ params }) =>
    found(params.type === "webhook" && WEBHOOK_TYPE, "destination type"),
  "GET /topics": () => EventName.options.filter((event) => !isOwnBusiness(event) && event !== "raw.received"),

  async "GET /tenants/:tenant/destinations"({ caller, params, query }) {
    const topics = query.getAll("topics");
    const isWanted = (one: Endpoint): boolean =>
      passes(query, "type", ["webhook"]) && topics.every((topic) => takes(one, topic));
    return (await caller.tenant(params.tenant)).endpoints.filter(isWanted).map(shownEndpoint);
  },

  async "POST /tenants/:tenant/destinations"(request) {
    const { id = `des_${randomBytes(12).toString("hex")}`, ...change } = valid(Creation, request.body);
    const now = isoTime(request.context.clock.now());
    const blank = {
      id,
      url: "",
      topics: [],
      headers: {},
      deliveryMetadata: {},
      metadata: {},
      createdAt: now,
      updatedAt: now,
      disabledAt: null,
    };
    const endpoint = changed(request, { ...blank, secrets: { secret: newSecret() } }, change);
    await changeList(request, (all) => {
      if (all.some((one) => one.id === id)) throw new ApiError(409, "a destination with this id exists");
      if (all.length >= MAX_PER_TENANT)
        throw new ApiError(400, `a tenant may have ${MAX_PER_TENANT} destinations`);
      return [...all, endpoint];
    });
    return new WithStatus(201, shownEndpoint(endpoint));
  },

  [`GET ${ONE}`]: async ({ caller, params }) =>
    shownEndpoint(endpointIn((await caller.tenant(params.tenant)).endpoints, params.destination)),
  [`PATCH ${ONE}`]: (request) => changeOne(request, valid(Change, request.body)),
  [`PUT ${ONE}/enable`]: (request) => changeOne(request, { disabled_at: null }),
  [`PUT ${ONE}/disable`]: (request) =>
    changeOne(request, { disabled_at: isoTime(request.context.clock.now()) }),
  async [`DELETE ${ONE}`](request) {
    await changeList(request, (all) =>
      all.toSpliced(all.indexOf(endpointIn(all, request.params.destination)), 1),
    );
    return { success: true };
  },
};
