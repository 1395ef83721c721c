import { basename } from "node:path";
import { DAY, HOUR, isoTime, nextTime } from "@cartwire/contracts";
import { EXPORT_CURSORS, ORDER_FILES } from "@cartwire/contracts/order-file";
import type { Target } from "../export/target.ts";
import { EXPORTED_ORDERS, ledgerKey } from "../stage/ledger.ts";

const SAMPLE = 100;

export interface Window {
  from: string;
  to: string;
  /** Our file for it, if there is one. */
  file?: string;
}

function stampOf(file: string): number | undefined {
  const [, year, month, day, ...time] =
    /(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)(?!\d)/.exec(basename(file)) ?? [];
  return Date.parse(`${year}-${month}-${day}T${time.join(":")}Z`) || undefined;
}

/** The one of our files that last carried the most of these orders. */
async function fileWithMost(
  { context, destination, store }: Target,
  ids: string[],
): Promise<string | undefined> {
  const ledger = await context.broker.bucket(EXPORTED_ORDERS);
  const counts = new Map<string, number>();
  for (const id of ids.slice(0, SAMPLE))
    for (const shadow of [false, true]) {
      const name = (await ledger.get(ledgerKey(destination.id, store.id, id, shadow)))?.value.file;
      if (name) counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** By the time in their file's name, which is when it was made. Without that, by the orders in it. */
export async function windowOf(target: Target, file: string, ids: string[]): Promise<Window> {
  const { context, destination, store } = target;
  const key = `${destination.id}.${store.id}`;
  const ours = (await (await context.broker.bucket(ORDER_FILES)).list(`${key}.*`)).map(({ value }) => value);
  const stamp = stampOf(file);
  const distance = ({ to }: Window): number => Math.abs(Date.parse(to) - (stamp ?? Number.NaN));
  const [nearest] = ours.filter((one) => distance(one) < 12 * HOUR).sort((a, b) => distance(a) - distance(b));
  const name = nearest?.name ?? (await fileWithMost(target, ids));
  const own = ours.find((one) => one.name === name);
  if (own) return { from: own.from, to: own.to, file: own.name };

  const now = context.clock.now();
  const cursor = (await (await context.broker.bucket(EXPORT_CURSORS)).get(key))?.value;
  const openSince = cursor?.openSince ?? isoTime(now - DAY);
  if (stamp === undefined || stamp > Date.parse(openSince) + HOUR)
    return { from: openSince, to: isoTime(now + 1) };
  const cutoff = nextTime(destination.cutoffUtc, stamp) - DAY;
  return { from: isoTime(cutoff - DAY), to: isoTime(cutoff) };
}
