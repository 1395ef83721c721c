import { WorkHealth } from "@cartwire/contracts";
import {
  CHECKOUT_JOB,
  RECONCILER_JOB,
  StoreResult,
  SYNCED,
  Synced,
  Verification,
} from "@cartwire/contracts/shops";
import { runJob } from "@cartwire/runtime";
import { z } from "zod";
import { audit } from "./audit.ts";
import { assess, type Health } from "./health/assess.ts";
import { Concern } from "./health/concern.ts";
import { FileStatus } from "./health/files.ts";
import { BadRequest, operation, text, time } from "./operation.ts";
import { rejectedHeads } from "./rejected.ts";

const store = z.string().max(255);

const StoreSummary = z.object({
  store: z.string(),
  provider: z.string(),
  domain: z.string(),
  attention: z
    .array(Concern)
    .describe("Its own, and that of the destinations at which its events are held up."),
});

function summaryOf(
  { attention }: Health,
  { id, provider, domain }: Health["outline"]["stores"][number],
): z.infer<typeof StoreSummary> {
  return { store: id, provider, domain, attention: attention.filter(({ stores }) => stores.includes(id)) };
}

export const listStores = operation({
  summary: "List the stores, each with its last webhook and what needs attention.",
  access: "read",
  input: z.strictObject({}),
  output: z.object({
    items: z.array(
      StoreSummary.extend({
        attention: z.array(Concern.pick({ severity: true, title: true })),
        lastWebhookAt: z.string().optional(),
      }),
    ),
  }),
  async run(session) {
    const [health, webhooks] = await Promise.all([assess(session), session.index.lastWebhooks()]);
    const lastAt = new Map(webhooks.toReversed().map((one) => [one.store, one.at]));
    return {
      items: health.outline.stores.map((one) => ({
        ...summaryOf(health, one),
        lastWebhookAt: lastAt.get(one.id),
      })),
    };
  },
});

export const showStore = operation({
  summary: "How one store is doing: its webhooks, subscriptions, polls, files and verifications.",
  access: "read",
  input: z.strictObject({ store }),
  output: StoreSummary.extend({
    webhooks: z
      .array(z.object({ topic: z.string(), at: z.string(), eventId: z.string() }))
      .describe("The last of each topic."),
    rejected: z.array(
      z.object({ reason: z.string(), count: z.number(), firstAt: z.string(), lastAt: z.string() }),
    ),
    subscriptions: Synced.optional().describe("Absent unless Cartwire has made them."),
    polls: z
      .array(WorkHealth.omit({ recent: true }).extend({ job: z.string(), minutes: z.number() }))
      .optional()
      .describe("Absent for a store without API access."),
    files: z.array(FileStatus),
    verifications: z.array(Verification).describe("Newest first."),
  }),
  async run(session, { store }) {
    const { broker } = session;
    const health = await assess(session);
    const own = health.outline.stores.find(({ id }) => id === store);
    if (!own) throw new BadRequest(`"${health.names.nameOf("store", store)}" is no longer configured.`);
    const isOwn = (one: { store?: string }): boolean => one.store === store;
    const rejected = new Map<string, { reason: string; count: number; firstAt: string; lastAt: string }>();
    for (const { reason, receivedAt } of (await rejectedHeads(broker)).heads.filter(isOwn)) {
      const { count = 0, firstAt = receivedAt } = rejected.get(reason) ?? {};
      rejected.set(reason, { reason, count: count + 1, firstAt, lastAt: receivedAt });
    }
    return {
      ...summaryOf(health, own),
      webhooks: (await session.index.lastWebhooks()).filter(isOwn),
      rejected: [...rejected.values()],
      subscriptions: (await (await broker.bucket(SYNCED)).get(store))?.value,
      polls: own.polls?.map((poll) => ({ ...poll, ...health.work.get(`poll.${poll.job}.${store}`) })),
      files: health.files.filter(isOwn),
      verifications: health.verifications.filter(isOwn).sort((a, b) => b.day.localeCompare(a.day)),
    };
  },
});

export const readShop = operation({
  summary: "Poll, reconcile, verify or subscribe one store now, and wait for the result.",
  access: "admin",
  input: z.strictObject({
    store,
    job: z.enum(["checkouts", "reconcile", "verify", "sync-webhooks"]),
    since: time.describe("For `reconcile`."),
    day: z.iso.date().optional().describe("For `verify`."),
    url: text.describe("For `sync-webhooks`: Cartwire's public address."),
  }),
  output: z.object({ results: z.array(StoreResult) }),
  async run(session, { job, ...request }) {
    const { broker } = session;
    if (job === "checkouts") {
      await audit(session, CHECKOUT_JOB.service, request);
      return { results: await runJob(broker, CHECKOUT_JOB, request) };
    }
    await audit(session, RECONCILER_JOB.service, { action: job, ...request });
    return { results: await runJob(broker, RECONCILER_JOB, { action: job, ...request }) };
  },
});
