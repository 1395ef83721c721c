import { randomUUID } from "node:crypto";
import { createServer, request } from "node:http";
import { gunzipSync } from "node:zlib";
import { CreateBucketCommand, GetObjectCommand, ListObjectsV2Command } from "@aws-sdk/client-s3";
import { stagedOrdersStream } from "@cartwire/contracts";
import { launch } from "@cartwire/harness/command.ts";
import { range, storeConfig } from "@cartwire/harness/fixtures.ts";
import { startS3 } from "@cartwire/harness/s3.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import { s3Client } from "@cartwire/s3";
import { sampleCustomer, sampleOrder, toJson } from "@cartwire/sandbox";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";

const s3 = await startS3();
const client = s3Client({ ...s3.login, timeoutSeconds: 60 });
afterAll(() => s3.stop());

const OTHERS = ["shopify-gateway", "router", "notifier", "console"];
const ALERT = "An archive could not be written";

async function startArchive(settings = {}, { route = {}, services = [...OTHERS, "s3-archive"] } = {}) {
  const system = await startSystem();
  const Bucket = randomUUID();
  await client.send(new CreateBucketCommand({ Bucket }));
  const configure = (more) =>
    system.configure({
      stores: [storeConfig("acme-fr"), storeConfig("acme-de")],
      destinations: [
        { id: "archive", type: "s3", ...s3.login, bucket: Bucket, maxWaitSeconds: 0.1, ...settings, ...more },
      ],
      routes: [{ events: ["order.*", "customer.*"], to: "archive", ...route }],
    });
  await configure();
  const replica = await system.start(services);
  const staged = async () =>
    (await system.broker.streamInfo(stagedOrdersStream("archive")))?.state.messages ?? 0;

  async function objects() {
    const { Contents = [] } = await client.send(new ListObjectsV2Command({ Bucket }));
    return Promise.all(
      Contents.map(async ({ Key }) => {
        const { Body } = await client.send(new GetObjectCommand({ Bucket, Key }));
        const text = gunzipSync(await Body.transformToByteArray()).toString();
        return {
          key: Key,
          text,
          lines: text
            .trimEnd()
            .split("\n")
            .map((line) => JSON.parse(line)),
        };
      }),
    );
  }
  return {
    ...system,
    replica,
    configure,
    staged,
    objects,
    order: (id, options) => system.post("orders/create", sampleOrder(id), options),
    written: () => system.drained("archive").then(() => expect.poll(staged).toBe(0)),
    ids: async () =>
      (await objects())
        .flatMap(({ lines }) => lines.map(({ data }) => Number(data.id)))
        .sort((a, b) => a - b),
  };
}

describe(`on ${s3.name}`, () => {
  test("events are filed by store and day, once, whatever is repeated or replayed", async () => {
    const { order, post, clock, written, objects, ids, json, configure, drained, trail } = await startArchive(
      { prefix: "shop/events/", maxWaitSeconds: 3600 },
    );
    await order(1, { id: "same" });
    await order(1, { id: "same" });
    await order(1, { store: "acme-de", id: "same" });
    clock.set("2026-03-03T00:00:01Z");
    await post("customers/create", sampleCustomer(7, { first_name: "Zoé\n😀" }));
    await drained("archive");
    await json("replay", "--yes").then(() => drained("archive"));
    await configure({ maxWaitSeconds: 0.1 }).then(written);

    const found = await objects();
    expect(found.map(({ key }) => key.replace(/\d{8}T\d{6}Z-[\w-]{36}/, "*")).sort()).toEqual([
      "shop/events/store=acme-de/day=2026-03-02/*.jsonl.gz",
      "shop/events/store=acme-fr/day=2026-03-02/*.jsonl.gz",
      "shop/events/store=acme-fr/day=2026-03-03/*.jsonl.gz",
    ]);
    const { key, lines } = found.find(({ key }) => key.includes("03-03/"));
    expect(lines).toMatchObject([
      {
        type: "customer.created",
        store: "acme-fr",
        timestamp: expect.stringContaining("2026-03-03T00:"),
        data: { first_name: "Zoé\n😀" },
      },
    ]);
    expect(await trail("archive")).toContainEqual(
      expect.objectContaining({ eventId: lines[0].id, reason: "archived", detail: key }),
    );

    await json("replay", "--yes").then(written);
    expect(await ids()).toEqual([1, 1, 7]);
    await json("replay", "--yes", "--force", "--store", "acme-de").then(written);
    expect(await ids()).toEqual([1, 1, 1, 7]);
  });

  test("a shop's own payload keeps its numbers, and is one line however it was laid out", async () => {
    const { post, written, objects } = await startArchive({}, { route: { payload: "original" } });
    await post(
      "orders/create",
      toJson(sampleOrder(1)).replace("{", '{\r\n  "large": 820982911946154508123,\n  "rate": 0.10,\n'),
    );
    await written();
    const [{ text, lines }] = await objects();
    expect(lines).toHaveLength(1);
    expect(text).toMatch(/"large": ?820982911946154508123, *"rate": ?0\.10,/);
  });

  test.each([
    [{ maxEvents: 3 }, [3, 3], 1],
    [{ maxMegabytes: 0.1 }, [2, 2, 2], 1],
  ])("with %o, full batches go and the rest waits", async (limit, sizes, left) => {
    const { post, drained, staged, objects } = await startArchive(
      { maxWaitSeconds: 3600, ...limit },
      { route: { payload: "original" } },
    );
    for (const id of range(7)) await post("orders/create", sampleOrder(id, { note: "n".repeat(60_000) }));
    await drained("archive");
    await expect.poll(staged).toBe(left);
    expect((await objects()).map(({ lines }) => lines.length)).toEqual(sizes);
  });

  test("a refused key is alerted and named by doctor, and what waited is written without whoever was erased", async () => {
    const { order, post, mails, cli, json, configure, drained, written, ids, deadLetters } =
      await startArchive({
        secretAccessKey: "wrong",
        accessKeyId: "nobody",
      });
    await order(1);
    await post(
      "orders/create",
      sampleOrder(2, { customer: null, email: "other@example.com", contact_email: "other@example.com" }),
    );
    await drained("archive");
    await expect.poll(() => mails(ALERT)).not.toEqual([]);
    await expect
      .poll(async () => (await json("status")).queues.find(({ queue }) => queue === "archive"))
      .toMatchObject({ waiting: 2, oldestWaitingAt: expect.any(String) });
    expect((await cli("doctor")).stdout).toMatch(/archive: bucket.*Check bucket, region/s);
    await json("privacy", "erase", "--email", "other@example.com", "--yes");
    await configure(s3.login).then(written);
    expect([await ids(), await deadLetters()]).toEqual([[1], []]);
    expect((await cli("doctor", "--write")).stdout).toContain("the key can write to the bucket");
    expect(await ids()).toEqual([1]);
  });

  test.each(["before", "after"])(
    "a batch that breaks off %s any one of its writes has each event once",
    async (when) => {
      const { order, replica, written, ids } = await startArchive({ maxEvents: 2, maxWaitSeconds: 3600 });
      const { connection } = replica.context.broker;
      const send = connection.request.bind(connection);
      let writesLeft = 0;
      connection.request = async (subject, ...rest) => {
        if (!/^\$KV\.archive_|STREAM\.PURGE\.STAGED/.test(subject) || --writesLeft !== 0)
          return send(subject, ...rest);
        if (when === "after") await send(subject, ...rest);
        throw new Error("the process died here");
      };
      let step = 0;
      while (writesLeft <= 0) {
        writesLeft = ++step;
        await order(2 * step - 1);
        await order(2 * step, { store: "acme-de" }).then(written);
        expect(await ids()).toEqual(range(2 * step));
      }
      expect(step).toBeGreaterThan(5);
    },
  );

  test("a process that is killed as an object lands leaves each event in one object", async () => {
    let [victim, puts] = [undefined, 0];
    // Kills at the second object of each of the first two attempts: once before it is stored, and once after.
    const proxy = createServer((near, reply) => {
      const [nth, { url: path, method, headers }] = [++puts, near];
      if (nth === 2) return victim.kill("SIGKILL");
      const far = request({ host: "127.0.0.1", port: s3.port, path, method, headers }, (answer) =>
        nth === 4 ? victim.kill("SIGKILL") : answer.pipe(reply.writeHead(answer.statusCode, answer.headers)),
      );
      near.pipe(far);
    });
    await new Promise((listening) => proxy.listen(0, "127.0.0.1", listening));
    onTestFinished(() => proxy.close().closeAllConnections());
    const endpoint = `http://127.0.0.1:${proxy.address().port}`;
    const { order, env, folder, written, ids, objects } = await startArchive(
      { endpoint, maxEvents: 6, maxWaitSeconds: 3600 },
      { services: OTHERS },
    );

    for (const round of [0, 1]) {
      for (const id of range(6, 6 * round + 1)) await order(id, { store: id % 2 ? "acme-fr" : "acme-de" });
      victim = launch(["serve", "s3-archive"], env, folder);
      await victim.ended;
      expect(victim.child.signalCode).toBe("SIGKILL");
    }
    launch(["serve", "s3-archive"], env, folder);
    await written();
    expect(await ids()).toEqual(range(12));
    expect(await objects()).toHaveLength(4);
  });
});
