import {
  entityVersion,
  isDue,
  noteVersion,
  type Order,
  type Routed,
  type Store,
  whyNotDue,
} from "@cartwire/contracts";
import { asCdpOrder } from "@cartwire/contracts/order-file";
import type { Cds } from "@cartwire/contracts/profiles";
import { done, type Outcome, skip } from "@cartwire/runtime";
import { addVersion, type Fields } from "./client.ts";
import type { Turn } from "./records.ts";

export const NO_EMAIL = "the CDS files every record under an email";

export function written({ record }: Turn, emailHash: string): Outcome {
  return (record.emailHash ?? emailHash) === emailHash
    ? done("written")
    : done("email-changed", "the CDS now has two records for it, one under each email");
}

export function emailOf(order: Order): string | null | undefined {
  return order.email || order.contact_email;
}

export function orderBody({ orderShape }: Cds, store: Store, order: Order): Fields {
  return { ...(orderShape === "cdp" ? asCdpOrder(store, order) : order), agreements: [] };
}

export async function writeOrder(turn: Turn, { head, entity: order }: Routed<Order>): Promise<Outcome> {
  const version = entityVersion(order, head);
  const newest = noteVersion(turn.record.newest, version);
  if (newest !== turn.record.newest) await turn.save({ newest });
  if (!isDue(newest, version, head)) return skip(whyNotDue(newest, version));
  const email = emailOf(order);
  if (!email) return skip("no-email", NO_EMAIL);

  await addVersion(turn.rowFor(email), orderBody(turn.destination, turn.store, order));
  const emailHash = turn.hashOf(email);
  await turn.save({ newest: { version, sent: true }, emailHash });
  return written(turn, emailHash);
}
