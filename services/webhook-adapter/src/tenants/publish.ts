import {
  digestOf,
  encodeFrame,
  type Frame,
  type RoutedEnvelope,
  Tracking,
  webhookBody,
  webhookType,
} from "@cartwire/contracts";
import { TENANT_QUEUE, type TenantWebhooks } from "@cartwire/contracts/webhooks";
import { type Broker, type Context, done, enqueue, note, type Outcome, skip } from "@cartwire/runtime";
import { z } from "zod";
import { asOfNow, Judged } from "../as-of-now.ts";
import { lineageOf, webhookIdOf } from "../newest-only.ts";
import { append, Entry, PUBLISHED } from "./log.ts";
import { type Tenant, Tenants, takes } from "./tenants.ts";

export const TenantDelivery = Entry.extend({
  endpoint: z.string(),
  manual: z.boolean(),
  queuedAt: z.number(),
});
export type TenantDelivery = z.infer<typeof TenantDelivery>;

export function queueDelivery(
  broker: Broker,
  head: TenantDelivery,
  body: string | Buffer,
  id: string,
): Promise<void> {
  return enqueue(broker, TENANT_QUEUE, encodeFrame(head, body), id);
}

/** The event counts as published only at the end, so a publisher that repeats it after a crash completes it. */
export async function publish(
  { broker, clock }: Context,
  tenant: Tenant,
  event: Omit<Entry, "tenant" | "tenantKey" | "destinations">,
  body: string,
  only?: string,
): Promise<string[]> {
  const matching = tenant.endpoints.filter(
    (one) => !one.disabledAt && takes(one, event.topic) && one.id === (only ?? one.id),
  );
  const head: Entry = {
    ...event,
    tenant: tenant.id,
    tenantKey: tenant.key,
    destinations: matching.map(({ id }) => id),
  };
  const seq = await append(broker, head, body, digestOf(tenant.key, event.id));
  for (const endpoint of head.destinations)
    await queueDelivery(
      broker,
      { ...head, endpoint, manual: false, queuedAt: clock.now() },
      body,
      digestOf(tenant.key, event.id, endpoint),
    );
  await (await broker.bucket(PUBLISHED)).put(digestOf(event.id), seq);
  return head.destinations;
}

export async function publishRouted(
  context: Context,
  destination: TenantWebhooks,
  { head, body }: Frame<RoutedEnvelope>,
): Promise<Outcome> {
  const { id, tenant } = await tenantOf(context, destination, head.store);
  if (!tenant) return skip("no-tenant", `there is no tenant "${id}"`);
  const lineage =
    head.event === "raw.received" ? undefined : { key: lineageOf(head), version: head.version ?? "" };
  const event = {
    ...Tracking.parse(head),
    id: webhookIdOf(head),
    topic: webhookType(head),
    time: head.receivedAt,
    metadata: {},
    mayRetry: true,
    lineage,
    judged: Judged.parse(head),
  };
  const reached = await publish(
    context,
    tenant,
    event,
    await asOfNow(context, head, head, webhookBody(head, body.toString())),
  );
  if (reached.length === 0) return skip("no-subscriber");
  note({ next: [TENANT_QUEUE] });
  return done("published", reached.join(", "));
}

/** The tenant that a store's events go to, if it exists. */
export async function tenantOf(
  context: Context,
  destination: TenantWebhooks,
  store: string,
): Promise<{ id: string; tenant?: Tenant }> {
  const id = destination.tenant ?? context.config.names.nameOf("store", store);
  const tenants = new Tenants(context);
  let tenant = await tenants.get(id);
  // A tenant cannot be renamed with its store.
  const former = destination.tenant ? [] : (context.config.names.find("store", store)?.former ?? []);
  for (const name of former.toReversed()) tenant ??= await tenants.get(name);
  return { id, tenant };
}
