import { setTimeout } from "node:timers/promises";
import { CATALOG, queueStream, readSettings } from "@cartwire/contracts";
import { planCluster } from "@cartwire/embedded-nats";
import { owned, scratchFolder } from "@cartwire/harness/fixtures.ts";
import { Broker, connectToNats, readStream } from "@cartwire/runtime";
import { expect, onTestFinished, test } from "vitest";

/** A cluster, and a process on each of its nodes. */
async function startCluster() {
  const cluster = await owned(planCluster({ folder: await scratchFolder() }));
  await cluster.start();
  const brokers = [];
  for (const server of cluster.servers.split(",")) {
    const broker = await Broker.over(
      await connectToNats(server, "test"),
      readSettings({ CARTWIRE_REPLICAS: "3" }),
    );
    onTestFinished(() => broker.close());
    brokers.push(broker);
  }
  // The nodes say that they are healthy a moment before their leader would place a copy on each.
  await expect.poll(() => brokers[0].kv(CATALOG)).toBeDefined();
  return { cluster, brokers };
}

async function subjectsIn(messages) {
  const subjects = [];
  for await (const { subject } of messages) subjects.push(subject);
  return subjects;
}

test("a stream or bucket can be used at once while another process is still creating it", async () => {
  const { brokers } = await startCluster();

  async function use(broker, own, queue, bucket) {
    const store = broker.kv(bucket);
    await Promise.all([
      broker.streamInfo(queue),
      broker.publish(queue, "ready", "x", { id: own }),
      broker.consumer({ stream: queue, consumer: "shared" }),
      subjectsIn(readStream(broker, queue.name)),
      subjectsIn(readStream(broker, `KV_${bucket.name}`)),
      store.then((kv) => kv.get(own)),
      store.then((kv) => kv.swap(own, "1", 0)).then((revision) => expect(revision).toBeDefined()),
    ]);
  }

  for (const round of [1, 2, 3, 4, 5]) {
    const [queue, bucket] = [queueStream(`new-${round}`), { ...CATALOG, name: `new_${round}` }];
    // A new stream has no leader for about a tenth of a second, and the later processes arrive within that.
    await Promise.all(
      brokers.map((broker, index) =>
        setTimeout(index * round * 8).then(() => use(broker, `p${index}`, queue, bucket)),
      ),
    );
    expect(await subjectsIn(readStream(brokers[0], queue.name))).toHaveLength(3);
    expect(await subjectsIn(readStream(brokers[0], `KV_${bucket.name}`))).toHaveLength(3);
  }
});

test("a request that the cluster never answers is named in the error", async () => {
  const { cluster, brokers } = await startCluster();
  await cluster.frozen(() =>
    expect(brokers[0].streamInfo(queueStream("crm"))).rejects.toThrow(
      `timeout: NATS did not answer STREAM.INFO.${queueStream("crm").name} within 5 s`,
    ),
  );
});
