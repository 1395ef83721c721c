import type { Outline } from "@cartwire/catalog";
import {
  cameByWebhook,
  DAY,
  decodeFrame,
  Envelope,
  HOUR,
  INBOX,
  isoTime,
  type Rejection,
} from "@cartwire/contracts";
import { type Broker, unlessMissing } from "@cartwire/runtime";
import pMap from "p-map";
import { rejectedHeads } from "../rejected.ts";

/** Failures in a row, or within an hour although others pass, as when one of two apps has another secret. */
const IN_A_ROW = 3;
const AMONG_GOOD_ONES = 20;

export interface Refusals {
  count: number;
  firstAt: string;
  lastAt: string;
  reason: Rejection["reason"];
}

export interface StoreFacts {
  store: string;
  quietSince?: string;
  /** Only where there are more than a stranger's stray request or two. */
  badSignatures?: Refusals & { goesOn: boolean };
  tooLarge?: Refusals;
}

/** When each store was last known to have sent anything. It cannot be quiet before its hours after that. */
const heardFrom = new WeakMap<Broker, Map<string, number>>();

async function lastEventOf(broker: Broker, store: string): Promise<Envelope | undefined> {
  const last = await unlessMissing(
    broker.manager.streams.getMessage(INBOX.name, { last_by_subj: `${INBOX.prefix}.${store}.>` }),
  );
  return last ? decodeFrame(Envelope, last.data).head : undefined;
}

async function quietSince(
  broker: Broker,
  { id, quietHours }: Outline["stores"][number],
  now: number,
): Promise<string | undefined> {
  const heard = heardFrom.get(broker) ?? new Map<string, number>();
  heardFrom.set(broker, heard);
  const isQuiet = (): boolean => quietHours > 0 && now - (heard.get(id) ?? 0) >= quietHours * HOUR;
  if (!isQuiet()) return undefined;
  const at = (await lastEventOf(broker, id))?.receivedAt;
  if (at) heard.set(id, Date.parse(at));
  const known = heard.get(id);
  return known && isQuiet() ? isoTime(known) : undefined;
}

function refusalsOf(heads: Pick<Rejection, "reason" | "receivedAt">[]): Refusals | undefined {
  const [first, last] = [heads[0], heads.at(-1)];
  return (
    first &&
    last && { count: heads.length, firstAt: first.receivedAt, lastAt: last.receivedAt, reason: last.reason }
  );
}

export async function readStores(broker: Broker, { stores }: Outline, now: number): Promise<StoreFacts[]> {
  const rejected = new Map<string | undefined, Pick<Rejection, "reason" | "receivedAt">[]>();
  for (const head of (await rejectedHeads(broker)).heads)
    (rejected.get(head.store) ?? rejected.set(head.store, []).get(head.store))?.push(head);

  async function read(store: Outline["stores"][number]): Promise<StoreFacts> {
    const own = rejected.get(store.id) ?? [];
    const unproven = own.filter(({ reason }) => reason !== "too-large");
    const after = (time: string): number => unproven.filter(({ receivedAt }) => receivedAt >= time).length;
    const refusals = unproven.length >= IN_A_ROW ? refusalsOf(unproven) : undefined;
    const last = refusals && (await lastEventOf(broker, store.id));
    const provenAt = last && cameByWebhook(last) ? last.receivedAt : "";
    return {
      store: store.id,
      quietSince: await quietSince(broker, store, now),
      badSignatures: refusals && {
        ...refusals,
        goesOn: after(provenAt) >= IN_A_ROW || after(isoTime(now - HOUR)) >= AMONG_GOOD_ONES,
      },
      tooLarge: refusalsOf(
        own.filter(({ reason, receivedAt }) => reason === "too-large" && receivedAt > isoTime(now - DAY)),
      ),
    };
  }
  return pMap(stores, read, { concurrency: 16 });
}
