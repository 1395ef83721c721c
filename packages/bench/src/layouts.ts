import { randomUUID } from "node:crypto";
import type { Broker } from "@cartwire/runtime";
import { interleaved, median } from "./measure.ts";
import { ORDER_BYTES } from "./rig/load.ts";
import { Rig } from "./rig/rig.ts";

const [EVENTS, IN_FLIGHT, GROUP] = [12_800, 64, 16];
const BODY = Buffer.alloc(ORDER_BYTES);

interface Layout {
  streams: number;
  /** Events that one write stores. */
  events: number;
  write(broker: Broker, subject: string): Promise<unknown>;
}

const publish =
  (body: Buffer): Layout["write"] =>
  ({ client }, subject) =>
    client.publish(subject, body, { msgID: randomUUID() });

const LAYOUTS: Record<string, Layout> = {
  "one stream": { streams: 1, events: 1, write: publish(BODY) },
  "four streams": { streams: 4, events: 1, write: publish(BODY) },
  [`atomic batches of ${GROUP}`]: {
    streams: 1,
    events: GROUP,
    async write({ client }, subject) {
      const batch = await client.startBatch(subject, BODY);
      for (let added = 2; added < GROUP; added++) batch.add(subject, BODY);
      await batch.commit(subject, BODY);
    },
  },
  [`${GROUP} events in a message`]: {
    streams: 1,
    events: GROUP,
    write: publish(Buffer.alloc(GROUP * ORDER_BYTES)),
  },
};

function rateOf({ streams, events, write }: Layout): Promise<number> {
  return Rig.run(async (rig) => {
    await rig.startNats();
    const broker = await rig.connect();
    const names = Array.from({ length: streams }, (_, index) => `inbox${index}`);
    for (const name of names) await broker.manager.streams.add({ name, allow_atomic: events > 1 });
    const startedAt = performance.now();
    let left = EVENTS / events;
    async function work(_: unknown, index: number): Promise<void> {
      while (left-- > 0) await write(broker, `inbox${index % streams}`);
    }
    await Promise.all(Array.from({ length: IN_FLIGHT / events }, work));
    const perSecond = (1000 * EVENTS) / (performance.now() - startedAt);

    let bytes = 0;
    for (const name of names) bytes += (await broker.manager.streams.info(name)).state.bytes;
    if (bytes < EVENTS * ORDER_BYTES) throw new Error("the streams lack events");
    return Math.round(perSecond);
  });
}

/** What each way of laying out the inbox could give at most: no HTTP, no signature, no parsing. It has no target. */
export async function benchLayouts(): Promise<boolean> {
  console.log(`\nBare synced publishes of ${ORDER_BYTES} bytes, ${IN_FLIGHT} events in flight`);
  const contenders = Object.entries(LAYOUTS).map(([name, layout]) => [name, () => rateOf(layout)]);
  for (const [name, rates] of Object.entries(await interleaved<number>(Object.fromEntries(contenders))))
    console.log(`  ${name}: ${median(rates)}/s (${rates.join(", ")})`);
  return true;
}
