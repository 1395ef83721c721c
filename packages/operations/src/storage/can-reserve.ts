import { randomUUID } from "node:crypto";
import { type Broker, isServerFull } from "@cartwire/runtime";

/** A client cannot ask what the server has left, so it reserves the amount and lets go of it again. */
export async function canReserve({ manager, settings }: Broker, max_bytes: number): Promise<boolean> {
  const name = `TRIAL_${randomUUID()}`;
  try {
    await manager.streams.add({ name, max_bytes, num_replicas: settings.CARTWIRE_REPLICAS });
  } catch (error) {
    if (isServerFull(error)) return false;
    throw error;
  }
  return manager.streams.delete(name);
}
