import { randomUUID } from "node:crypto";
import { type BucketSpec, decodeJson, ERASURE_ORDERS } from "@cartwire/contracts";
import { z } from "zod";
import type { Broker } from "./broker/broker.ts";
import { unlessMissing } from "./broker/provision.ts";
import { nextMessage, type StoredMessage } from "./broker/read-stream.ts";
import type { Service } from "./service.ts";

// Only its owner changes a bucket, so an erasure leaves an order for each owner. It stays until it is carried out.

const KEYS_PER_ORDER = 1000;

async function nextOrder(broker: Broker, owner: string): Promise<StoredMessage | undefined> {
  const subject = `${ERASURE_ORDERS.prefix}.${owner}`;
  return (await unlessMissing(nextMessage(broker, ERASURE_ORDERS.name, 1, subject))) ?? undefined;
}

export async function orderErasure(broker: Broker, owner: string, keys: string[]): Promise<void> {
  for (let start = 0; start < keys.length; start += KEYS_PER_ORDER) {
    const order = JSON.stringify(keys.slice(start, start + KEYS_PER_ORDER));
    await broker.publish(ERASURE_ORDERS, owner, order, { id: randomUUID() });
  }
}

export async function isErasureOwed(broker: Broker, owner: string): Promise<boolean> {
  return (await nextOrder(broker, owner)) !== undefined;
}

export async function carryOutErasures(
  broker: Broker,
  { name, erase }: Pick<Service, "name" | "erase">,
): Promise<void> {
  if (!erase) return;
  for (let order = await nextOrder(broker, name); order; order = await nextOrder(broker, name)) {
    await erase(broker, decodeJson(z.array(z.string()), order.data));
    await broker.erase(ERASURE_ORDERS.name, order.seq);
  }
}

export async function eraseRecords(broker: Broker, spec: BucketSpec<unknown>, keys: string[]): Promise<void> {
  const bucket = await broker.bucket(spec);
  for (const key of keys) await bucket.erase(key);
}
