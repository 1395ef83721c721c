import { isRouted, type Store, stagedOrdersStream, UNSET } from "@cartwire/contracts";
import type { CdpOrderFile } from "@cartwire/contracts/order-file";
import type { Context } from "@cartwire/runtime";

/** The stores that get a file: the shops that are routed here, and those that were while orders of theirs still wait. */
export async function exportedStores(
  { broker, config }: Context,
  destination: CdpOrderFile,
): Promise<Store[]> {
  const stream = stagedOrdersStream(destination.id);
  const waiting = (await broker.streamInfo(stream, { subjects: true }))?.state.subjects ?? {};
  const { stores, routes } = config.current;
  return stores.filter(
    ({ id, orderFilePrefix }) =>
      (orderFilePrefix !== UNSET && isRouted(routes, id, destination.id)) ||
      `${stream.prefix}.${id}` in waiting,
  );
}
