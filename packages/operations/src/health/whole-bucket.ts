import type { BucketSpec } from "@cartwire/contracts";
import type { Broker } from "@cartwire/runtime";

const known = new WeakMap<Broker, Map<string, { state: string; records: Map<string, unknown> }>>();

/** Every record of a small bucket, by key. It is read again only when it has changed. */
export async function wholeBucket<T>(broker: Broker, spec: BucketSpec<T>): Promise<Map<string, T>> {
  const bucket = await broker.bucket(spec);
  const { created, state: now } = await broker.manager.streams.info(`KV_${spec.name}`);
  const state = `${created} ${now.last_seq} ${now.messages}`;
  const own = known.get(broker) ?? new Map();
  if (own.get(spec.name)?.state !== state) {
    const records = new Map<string, T>();
    for await (const { key, value } of now.messages > 0 ? bucket.scan() : []) records.set(key, value);
    known.set(broker, own.set(spec.name, { state, records }));
  }
  return own.get(spec.name).records;
}
