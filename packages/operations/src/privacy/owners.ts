import { SECOND } from "@cartwire/contracts";
import { EXPORT_CURSORS, EXPORT_JOB, isWithdrawable } from "@cartwire/contracts/order-file";
import { Interruption, isErasureOwed, orderErasure, sleep, wait } from "@cartwire/runtime";
import type { Session } from "../operation.ts";
import type { PersonalRecord } from "./records.ts";

const PATIENCE_MS = 15 * SECOND;

/**
 * Has the owners erase these records, and withdraw the unsent files whose staged orders were among `subjects`.
 * Gives the names of those files.
 */
export async function askOwners(
  session: Session,
  records: PersonalRecord[],
  subjects: string[],
): Promise<string[]> {
  const { broker } = session;
  const cursors = (await (await broker.bucket(EXPORT_CURSORS)).list()).filter(
    ({ key, value }) => isWithdrawable(value) && subjects.includes(`cartwire.staged.${key}`),
  );
  const orders = [...cursors.map(({ key }) => ({ owner: EXPORT_JOB.service, key })), ...records];
  const owners = new Set(orders.map(({ owner }) => owner));
  for (const owner of owners)
    await orderErasure(
      broker,
      owner,
      orders.filter((order) => order.owner === owner).map(({ key }) => key),
    );

  if (owners.size > 0) await session.actAsOwners?.();
  const deadline = Date.now() + PATIENCE_MS;
  for (const owner of owners) {
    while (await isErasureOwed(broker, owner)) {
      const detail = `The ${owner} has not done its part of the erasure, and will when it runs. Repeat it then for a receipt.`;
      if (Date.now() > deadline) throw new Interruption(wait("owner-away", detail));
      await sleep(50);
    }
  }
  return cursors.flatMap(({ value }) => value.closed?.name ?? []);
}
