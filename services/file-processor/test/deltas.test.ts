import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { PROCESSED_DELTAS } from "@cartwire/contracts/deltas";
import { gate } from "@cartwire/harness/fixtures.ts";
import { startSystem } from "@cartwire/harness/system.ts";
import S3rver from "s3rver";
import { expect, onTestFinished, test, vi } from "vitest";

const CUSTOMERS = "NAME|BRAND_ORG_CODE\nZoë|TEST2\nAl|TEST1\n";
const entities = [
  { name: "customer", headers: ["NAME", "BRAND_ORG_CODE"], splitBy: "BRAND_ORG_CODE" },
  { name: "order_line", headers: ["BRAND", "TOTAL"], splitBy: "0" },
];
const pathOf = (region, date, entity = "customer") =>
  `${region}/${date}/acme_${region}_${entity}_20200314120000.dat`;

async function startFiles(files = {}, env = {}) {
  const system = await startSystem({ env });
  const root = join(system.folder, "files");
  await system.configure({
    files: {
      folder: root,
      regions: [
        { id: "amer", entities },
        { id: "emea", entities },
      ],
      ...files,
    },
  });
  const replica = await system.start(["file-processor", "notifier"]);
  async function put(path, content) {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), content);
  }
  const publish = (region, deltaDate, filePaths) =>
    system.broker.client.publish(
      "cartwire.queue.file-processor.ready",
      JSON.stringify({ region, deltaDate, filePaths }, null, 2),
    );
  const outbound = async () => (await system.messages(PROCESSED_DELTAS)).map((message) => message.json());
  return {
    ...system,
    replica,
    root,
    put,
    publish,
    outbound,
    submit: (region, date) =>
      put(pathOf(region, date), CUSTOMERS).then(() => publish(region, date, [pathOf(region, date)])),
    finished: async () => (await outbound()).map(({ region, deltaDate }) => `${region} ${deltaDate}`),
  };
}

test("a delta gives these files, this message and one mail, however often it comes", async () => {
  const { put, json, outbound, outcomes, root, mails, start } = await startFiles();
  await start(["file-processor"]);
  const paths = [pathOf("amer", "20200314"), pathOf("amer", "20200314", "order_line")];
  await put(paths[0], CUSTOMERS);
  await put(paths[1], Buffer.from("\uFEFFExport of 14 March\r\n brand ;Total\r\nTEST1;1,50\r\n", "utf16le"));
  await Promise.all(
    [1, 2].map(() => json("files", "submit", "--region", "amer", "--date", "20200314", ...paths)),
  );
  await expect
    .poll(async () => (await outcomes("file-processor")).sort())
    .toEqual(["already-processed", "processed"]);

  const part = (brand, entity) => `amer/20200314/${brand}/acme_amer_${entity}_20200314120000.dat`;
  expect(await outbound()).toEqual([
    {
      region: "amer",
      deltaDate: "20200314",
      fileSets: [
        { brandOrgCode: "TEST1", filePaths: [part("TEST1", "customer"), part("TEST1", "order_line")] },
        { brandOrgCode: "TEST2", filePaths: [part("TEST2", "customer")] },
      ],
    },
  ]);
  expect(await readFile(join(root, part("TEST2", "customer")), "utf8")).toBe(
    '"NAME","BRAND_ORG_CODE"\n"Zoë","TEST2"\n',
  );
  expect(await readFile(join(root, part("TEST1", "order_line")), "utf8")).toBe(
    '"BRAND","TOTAL"\n"TEST1","1,50"\n',
  );
  await expect
    .poll(() => mails("File Processor Success"))
    .toMatchObject([{ text: expect.stringContaining("2 files with 3 rows") }]);
});

test("an early delta waits, alerts once, holds up no other region, and runs when the gap is filled or skipped", async () => {
  const { submit, finished, mails, json, cli, deadLetters } = await startFiles();
  await submit("amer", "20200228");
  await expect.poll(finished).toHaveLength(1);
  await submit("amer", "20200303");
  await submit("amer", "20200301");
  await expect.poll(() => mails("File Processor Delta Out Of Order")).toHaveLength(2);
  await submit("emea", "20200301");
  await expect.poll(finished).toEqual(["amer 20200228", "emea 20200301"]);

  await submit("amer", "20200229");
  await expect.poll(async () => (await finished()).slice(2)).toEqual(["amer 20200229", "amer 20200301"]);
  expect((await cli("files", "skip", "--region", "amer", "--date", "20200301")).stderr).toContain(
    "as it is finished",
  );
  await json("files", "skip", "--region", "amer", "--date", "20200302");
  await expect
    .poll(async () => (await json("files", "status"))[0])
    .toEqual({ region: "amer", nextDelta: "20200304", skipped: ["20200302"] });
  expect(mails("File Processor Delta Out Of Order")).toHaveLength(2);

  await submit("amer", "20200302");
  await submit("amer", "20200101");
  await expect
    .poll(async () => (await deadLetters()).map(({ reason }) => reason).sort())
    .toEqual(["before-first", "skipped"]);
});

test("interval, date format and first delta are settings, and what fits none of them is a dead letter", async () => {
  const { submit, publish, finished, deadLetters } = await startFiles({
    intervalDays: 7,
    dateFormat: "dd.MM.yyyy",
    regions: [{ id: "amer", firstDelta: "25.12.2020", entities }],
  });
  for (const date of ["01.01.2021", "26.12.2020", "31.02.2021", "25.12.2020"]) await submit("amer", date);
  await publish("mars", "25.12.2020", []);
  await publish("amer", "08.01.2021", ["../../secrets"]);
  await expect.poll(finished).toEqual(["amer 25.12.2020", "amer 01.01.2021"]);
  await expect
    .poll(async () => (await deadLetters()).map(({ reason }) => reason).sort())
    .toEqual(["bad-date", "off-schedule", "unknown-region", "unreadable-message"]);
});

test("a bad file shows nothing and holds the message back; once mended, only it is split again", async () => {
  const { put, publish, finished, mails, root } = await startFiles({}, { CARTWIRE_MAX_ATTEMPTS: "1000" });
  const [good, bad] = [pathOf("amer", "20200314"), pathOf("amer", "20200314", "order_line")];
  await put(good, CUSTOMERS);
  await put(bad, `BRAND|TOTAL\n${"ONLYHERE|1\n".repeat(100_000)}TEST1\n`);
  await publish("amer", "20200314", [good, bad]);
  await expect
    .poll(() => mails("File Processor Failure")[0]?.text)
    .toContain(`${bad}:100002: this row has 1 field, and the header has 2`);
  expect([await finished(), (await readdir(join(root, "amer/20200314"))).includes("ONLYHERE")]).toEqual([
    [],
    false,
  ]);

  await rm(join(root, good));
  await put(bad, "BRAND|TOTAL\nTEST1|1\n");
  await expect.poll(finished).toEqual(["amer 20200314"]);
  expect(await readdir(join(root, ".cartwire/amer"))).toEqual([]);
});

test("a run that breaks off after the outbound message sends no second one", async () => {
  const { submit, replica, broker, outcomes, finished } = await startFiles();
  const [reached, released] = [gate(), gate()];
  const publish = replica.context.broker.publish.bind(replica.context.broker);
  vi.spyOn(replica.context.broker, "publish").mockImplementation(async (stream, subject, data, options) => {
    if (stream !== PROCESSED_DELTAS) return publish(stream, subject, data, options);
    // Under a new id each time, as if the duplicate window had passed.
    await publish(stream, subject, data, { id: `${Math.random()}` });
    reached.open();
    await released.opened;
    throw new Error("the process died here");
  });
  await submit("amer", "20200314");
  await reached.opened;
  expect((await broker.streamInfo(PROCESSED_DELTAS)).state.messages).toBe(1);
  released.open();
  await expect.poll(() => outcomes("file-processor")).toEqual(["processed"]);
  expect(await finished()).toEqual(["amer 20200314"]);
});

test("a delta on S3 waits while the server is away, and then runs in the built worker", async () => {
  const system = await startFiles();
  const s3rver = (port) =>
    new S3rver({
      address: "127.0.0.1",
      port,
      silent: true,
      directory: join(system.folder, "s3"),
      configureBuckets: [{ name: "deltas" }],
    });
  let server = s3rver(0);
  const stop = () => {
    server.httpServer.closeAllConnections();
    return server.close();
  };
  const { port } = await server.run();
  const endpoint = `http://127.0.0.1:${port}`;
  await fetch(`${endpoint}/deltas/${pathOf("amer", "20200314")}`, { method: "PUT", body: CUSTOMERS });
  await stop();

  const s3 = { bucket: "deltas", endpoint, accessKeyId: "S3RVER", secretAccessKey: "S3RVER" };
  await system.configure({ files: { s3, regions: [{ id: "amer", entities }] } });
  await system.publish("amer", "20200314", [pathOf("amer", "20200314")]);
  await expect.poll(() => system.mails("File Processor Failure")[0]?.text).toContain("ECONNREFUSED");
  server = s3rver(port);
  await server.run();
  onTestFinished(stop);
  await expect.poll(system.finished).toHaveLength(1);
  const [{ fileSets }] = await system.outbound();
  expect(await (await fetch(`${endpoint}/deltas/${fileSets[0].filePaths[0]}`)).text()).toBe(
    '"NAME","BRAND_ORG_CODE"\n"Al","TEST1"\n',
  );
});
