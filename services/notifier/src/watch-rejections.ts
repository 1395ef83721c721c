import {
  DAY,
  decodeFrame,
  Envelope,
  HOUR,
  INBOX,
  isoTime,
  nameOf,
  REJECTED,
  Rejection,
  type Store,
} from "@cartwire/contracts";
import { type Context, raiseAlertOnce, readStream } from "@cartwire/runtime";
import { ALERTS } from "./alerts.ts";

/** Failures in a row, or within an hour although others pass, as when one of two apps has another secret. */
const IN_A_ROW = 3;
const AMONG_GOOD_ONES = 20;
const MOST_PER_LOOK = 1000;

/**
 * Anybody can claim to be a known shop. So an alert holds nothing that a request has said, and each store has at
 * most one of each kind a day, which the notifier groups with the other stores'.
 */
export function rejectionWatcher(context: Context): () => Promise<void> {
  const { broker, clock, config, settings } = context;
  /** By store: when its last failures were. */
  const failures = new Map<string, string[]>();
  let readThrough = 0;

  function alert(store: Store, title: string, at: string, detail: string): Promise<void> {
    return raiseAlertOnce(context, `${store.id} ${at.slice(0, 10)}`, {
      title,
      detail: `${nameOf(store)}: ${detail}`,
    });
  }

  async function keepsFailing(store: Store, times: string[]): Promise<boolean> {
    const last = await broker.manager.streams.getMessage(INBOX.name, {
      last_by_subj: `${INBOX.prefix}.${store.id}.>`,
    });
    const head = last && decodeFrame(Envelope, last.data).head;
    const provenAt = head?.origin === "webhook" ? head.receivedAt : "";
    const after = (time: string): number => times.filter((at) => at >= time).length;
    return after(provenAt) >= IN_A_ROW || after(isoTime(clock.now() - HOUR)) >= AMONG_GOOD_ONES;
  }

  return async () => {
    const throughSeq = (await broker.streamInfo(REJECTED))?.state.last_seq ?? 0;
    if (throughSeq === readThrough) return;
    const fromSeq = Math.max(1, throughSeq < readThrough ? 0 : readThrough + 1, throughSeq - MOST_PER_LOOK);
    const [failing, tooLarge] = [new Map<Store, Rejection>(), new Map<Store, Rejection>()];
    for await (const { data } of readStream(broker, REJECTED.name, { fromSeq, throughSeq, batch: 8 })) {
      const { head } = decodeFrame(Rejection, data);
      const store = config.store(head.store ?? "");
      if (!store) continue;
      const isRecent = clock.now() - Date.parse(head.receivedAt) < DAY;
      if (isRecent) (head.reason === "too-large" ? tooLarge : failing).set(store, head);
      if (head.reason !== "too-large")
        failures.set(store.id, [...(failures.get(store.id) ?? []), head.receivedAt].slice(-AMONG_GOOD_ONES));
    }
    readThrough = throughSeq;

    for (const [store, { reason, receivedAt }] of failing) {
      if (!(await keepsFailing(store, failures.get(store.id) ?? []))) continue;
      const cause =
        reason === "stale-timestamp"
          ? "their signatures are good, and their signed times too far off. Check the clock and inbound.toleranceSeconds"
          : "their signatures fit none of its webhookSecrets. Correct the secret";
      const detail = `its webhooks keep getting 401, because ${cause}, and then run \`cartwire dead-letters retry --rejected\`.`;
      await alert(store, ALERTS.signatures.title, receivedAt, detail);
    }
    for (const [store, { receivedAt }] of tooLarge) {
      const detail = `a webhook was larger than CARTWIRE_MAX_BODY_BYTES (${settings.CARTWIRE_MAX_BODY_BYTES}) or than NATS takes, and got 413.`;
      await alert(store, ALERTS.tooLarge.title, receivedAt, detail);
    }
  };
}
