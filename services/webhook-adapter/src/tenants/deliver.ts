import { randomUUID } from "node:crypto";
import { DAY, digestOf, type Frame, isoTime, SECOND } from "@cartwire/contracts";
import {
  type Context,
  type Delivery,
  done,
  fail,
  Interruption,
  type Outcome,
  type Reply,
  skip,
  sleep,
  wait,
} from "@cartwire/runtime";
import type { Dispatcher } from "undici";
import { asOfNow } from "../as-of-now.ts";
import { newestOnly } from "../newest-only.ts";
import { inForce, post } from "../post.ts";
import { guardedDispatcher } from "./address-guard.ts";
import { outpostHeaders } from "./headers.ts";
import { append, Entry } from "./log.ts";
import type { TenantDelivery } from "./publish.ts";
import { type Endpoint, Tenants } from "./tenants.ts";

const GONE = 410;
const TIMEOUT_SECONDS = 10;
const LOGGED_REPLY_LENGTH = 4096;
const CALLS_PER_ENDPOINT = 8;
/** An operator's destination is waited for. A tenant's may never come back, and all tenants share this queue. */
const GIVE_UP_AFTER_MS = DAY;

/** Like Outpost, it tries again after any status from 400 up. Standard Webhooks makes 410 the exception. */
function outcomeOf(reply: Reply): Outcome {
  if (reply.ok) return done("delivered");
  if (reply.status === GONE) return reply.explain(fail("http-410", "it answered 410, and has been disabled"));
  return reply.status >= 400 ? reply.setback() : reply.refusal();
}

export function tenantDeliverer(
  context: Context,
): (frame: Frame<TenantDelivery>, delivery: Delivery) => Promise<Outcome> {
  const { broker, clock, settings, scope } = context;
  const tenants = new Tenants(context);
  const calls = new Set<{ partner: string; since: number }>();
  let dispatcher: Promise<Dispatcher> | undefined;
  scope.onClose(async () => (await dispatcher)?.close());

  async function attempt(
    endpoint: Endpoint,
    { head, body }: Frame<TenantDelivery>,
    delivery: Delivery,
  ): Promise<Outcome> {
    dispatcher ??= guardedDispatcher(settings.CARTWIRE_TENANT_NETWORKS);
    const text = head.judged ? await asOfNow(context, head, head.judged, body.toString()) : body.toString();
    const secrets = inForce(endpoint.secrets, clock.now());
    let reply: Reply | undefined;
    let outcome: Outcome;
    try {
      reply = await post({
        id: head.id,
        url: endpoint.url,
        body: text,
        headers: outpostHeaders(endpoint, head, text, secrets),
        secrets,
        timeoutSeconds: TIMEOUT_SECONDS,
        signal: delivery.signal,
        dispatcher: await dispatcher,
      });
      outcome = outcomeOf(reply);
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      outcome = error.outcome;
    }
    const result = {
      status: reply?.ok ? "success" : "failed",
      code: String(reply?.status ?? outcome.reason),
      number: delivery.tries + 1,
      manual: head.manual,
    };
    const entry = Entry.parse({
      ...head,
      destinations: [endpoint.id],
      attempt: { ...result, time: isoTime(clock.now()) },
    });
    // A log that cannot be written must not make a delivered event go again.
    await append(broker, entry, reply?.text.slice(0, LOGGED_REPLY_LENGTH) ?? "", randomUUID()).catch(
      (error: unknown) => delivery.log.warn({ error }, "an attempt was not logged"),
    );
    if (reply?.status === GONE) await tenants.disable(head.tenant, endpoint);
    if (outcome.kind === "retry") throw new Interruption(outcome, true);
    return outcome;
  }

  /** A busy endpoint's messages queue up for a moment. A slow one's are parked, and leave the slots to other tenants. */
  async function inItsShare(partner: string, send: () => Promise<Outcome>): Promise<Outcome> {
    for (;;) {
      const own = [...calls].filter((one) => one.partner === partner);
      if (own.length < CALLS_PER_ENDPOINT) break;
      if (own.some(({ since }) => Date.now() - since > SECOND / 2)) return wait("endpoint-busy");
      await sleep(10);
    }
    const call = { partner, since: Date.now() };
    calls.add(call);
    return send().finally(() => calls.delete(call));
  }

  return async (frame, delivery) => {
    const { head } = frame;
    const tenant = await tenants.get(head.tenant);
    const endpoint =
      tenant?.key === head.tenantKey ? tenant.endpoints.find(({ id }) => id === head.endpoint) : undefined;
    if (!endpoint || endpoint.disabledAt)
      return skip(endpoint ? "destination-disabled" : "destination-deleted");

    const partner = `${head.tenant}/${endpoint.id}`;
    const send = (): Promise<Outcome> =>
      inItsShare(partner, () => delivery.via(partner, () => attempt(endpoint, frame, delivery)));
    const { lineage, topic: event, manual: force } = head;
    const claim = lineage && {
      key: digestOf(lineage.key, head.tenantKey, endpoint.id),
      version: lineage.version,
      event,
      force,
      timeoutSeconds: TIMEOUT_SECONDS,
    };
    try {
      return await (claim ? newestOnly(context, claim, send) : send());
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
      const { outcome, inDoubt: wasTried } = error;
      const isOver =
        (wasTried && !head.mayRetry) ||
        (delivery.tries > 0 && clock.now() - head.queuedAt > GIVE_UP_AFTER_MS);
      return isOver && outcome.kind === "retry"
        ? { ...fail(outcome.reason, outcome.detail), reply: outcome.reply }
        : outcome;
    }
  };
}
