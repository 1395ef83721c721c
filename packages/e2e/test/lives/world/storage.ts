import { setTimeout as pause } from "node:timers/promises";
import { INBOX_SOURCE, OVERFLOW_SOURCE, readySource } from "@cartwire/contracts";
import { backlogOf, readStream } from "@cartwire/runtime";

// The few things that the test needs to know of Cartwire's inside: whether it is busy, and what can expire.

const PATIENCE_MS = 45_000;
const buckets = (names) => names.split(" ").map((name) => `KV_${name}`);

const PERSONAL = ["INBOX", "CALLS", ...buckets("cds_profiles ordered_checkouts known_customers")];
const LEDGERS = buckets(
  "known_consent cdp_profiles cds_records actito_records sent_webhooks ims_triggered fired_journeys known_orders known_addresses reminded_carts_sfmc reminded_carts_webhook reminded_carts_actito",
);
export const EXPIRING = { 30: PERSONAL, 400: [...PERSONAL, ...LEDGERS] };

export async function until(what, holds) {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await holds())) {
    if (Date.now() > deadline) throw new Error(`Waited in vain until ${what}.`);
    await pause(8);
  }
}

export function storageOf(broker) {
  const { streams } = broker.manager;
  const isDone = async (source) => (await backlogOf(broker, source)).count === 0;
  const stateOf = async (name) => (await streams.info(name).catch(() => undefined))?.state;

  async function queues() {
    const found = await streams.list("cartwire.queue.>").next();
    const work = found.filter(({ config }) => config.name !== "QUEUE_notifier").map(({ state }) => state);
    return { empty: work.every(({ messages }) => !messages), mark: work.map((one) => one.last_seq).join() };
  }

  const storage = {
    isRouted: async () => (await isDone(OVERFLOW_SOURCE)) && isDone(INBOX_SOURCE),
    hasTried: (queue) => isDone(readySource(queue)),
    isEmpty: async (queue) => !(await stateOf(`QUEUE_${queue}`))?.messages,

    /** It takes two looks, since a message can slip from one queue into another during the first. */
    async isIdle() {
      const first = (await storage.isRouted()) && (await queues());
      return first.empty && first.mark === (await queues()).mark;
    },

    /** The batch that Actito's imports are waiting for, if any. */
    async pendingImport() {
      const staged = await stateOf("STAGED_actito");
      if (!staged?.messages) return undefined;
      const stored = await streams.getMessage("KV_actito_batches", {
        last_by_subj: "$KV.actito_batches.actito",
      });
      const cursor = stored.json();
      return cursor.open || staged.last_seq > cursor.doneThrough ? cursor : undefined;
    },

    async purge(names) {
      for (const name of names) if ((await stateOf(name))?.messages) await streams.purge(name);
    },

    /** Every stream and bucket that is not empty, with all its messages as one text. */
    async contents() {
      const filled = (await streams.list().next()).filter(({ state }) => state.messages > 0);
      const read = async ({ config: { name } }) => {
        let text = "";
        for await (const { subject, data } of readStream(broker, name)) text += subject + Buffer.from(data);
        return { name, text };
      };
      return Promise.all(filled.map(read));
    },
  };
  return storage;
}
