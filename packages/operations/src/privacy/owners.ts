import { SECOND } from "@cartwire/contracts";
import { EXPORT_CURSORS, EXPORT_JOB, isWithdrawable } from "@cartwire/contracts/order-file";
import { Interruption, isErasureOwed, orderErasure, sleep, wait } from "@cartwire/runtime";
import type { Session } from "../session.ts";
import type { Swept } from "./sweep.ts";

const PATIENCE_MS = 15 * SECOND;

export interface Ordered {
  owners: Set<string>;
  /** The names of the unsent files that are withdrawn. */
  files: string[];
}

/** Tells the owners to erase these records, and to withdraw the unsent files whose staged orders were swept. */
export async function askOwners({ broker }: Session, { records, subjects }: Swept): Promise<Ordered> {
  const cursors = (await (await broker.bucket(EXPORT_CURSORS)).list()).filter(
    ({ key, value }) => isWithdrawable(value) && subjects.has(`cartwire.staged.${key}`),
  );
  const orders = [...cursors.map(({ key }) => ({ owner: EXPORT_JOB.service, key })), ...records];
  const owners = new Set(orders.map(({ owner }) => owner));
  for (const owner of owners)
    await orderErasure(
      broker,
      owner,
      orders.filter((order) => order.owner === owner).map(({ key }) => key),
    );
  return { owners, files: cursors.flatMap(({ value }) => value.closed?.name ?? []) };
}

export async function awaitOwners(session: Session, { owners }: Ordered): Promise<void> {
  if (owners.size > 0) await session.actAsOwners?.();
  const deadline = Date.now() + PATIENCE_MS;
  for (const owner of owners) {
    while (await isErasureOwed(session.broker, owner)) {
      const detail = `The ${owner} has not done its part of the erasure, and will when it runs. Repeat it then for a receipt.`;
      if (Date.now() > deadline) throw new Interruption(wait("owner-away", detail));
      await sleep(50);
    }
  }
}
