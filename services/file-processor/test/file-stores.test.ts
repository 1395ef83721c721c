import { randomBytes } from "node:crypto";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { CreateBucketCommand } from "@aws-sdk/client-s3";
import { startS3 } from "@cartwire/harness/s3.ts";
import { s3Client } from "@cartwire/s3";
import { startProxy } from "@cartwire/sandbox";
import { InputError } from "@cartwire/tables";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { folderStore } from "../src/stores/folder-store.ts";
import { s3Store } from "../src/stores/s3-store.ts";

const s3 = await startS3();
const { port } = s3;
const s3At = (endpointPort, more) =>
  s3Store({
    ...s3.login,
    bucket: "deltas",
    endpoint: `http://127.0.0.1:${endpointPort}`,
    timeoutSeconds: 30,
    ...more,
  });

let folder;
beforeAll(async () => {
  console.log(`The S3 contract suite runs against ${s3.name}.`);
  folder = await mkdtemp(join(tmpdir(), "cartwire-test-"));
  await s3Client({ ...s3.login, timeoutSeconds: 60 }).send(new CreateBucketCommand({ Bucket: "deltas" }));
});
afterAll(async () => {
  await s3.stop();
  await rm(folder, { recursive: true });
});

async function part(name, content) {
  const staged = join(folder, "staging", randomBytes(8).toString("hex"));
  await mkdir(dirname(staged), { recursive: true });
  await writeFile(staged, content);
  return { folder: name, value: name, staged };
}

describe.each([
  ["a folder", () => folderStore(join(folder, "local"))],
  ["S3", () => s3At(port)],
])("the file store on %s", (_, open) => {
  const read = async (path) => buffer(await open().read(path));

  test("puts each part beside its file, whatever its folder is called, and replaces an earlier one", async () => {
    await open().publish("amer/1/a.dat", [await part("A", "old")]);
    await open().publish("amer/1/a.dat", [await part("A", "new"), await part("Köln %2F+&", "odd")]);
    expect([String(await read("amer/1/A/a.dat")), String(await read("amer/1/Köln %2F+&/a.dat"))]).toEqual([
      "new",
      "odd",
    ]);
  });

  test("carries a file of several upload parts whole", async () => {
    const content = randomBytes(12 * 2 ** 20);
    await open().publish("big.dat", [await part("A", content)]);
    expect((await read("A/big.dat")).equals(content)).toBe(true);
  });

  test("a missing file is the delta's fault", async () => {
    await expect(read("amer/1/none.dat")).rejects.toThrow(new InputError("there is no such file"));
  });
});

test("on S3, a wrong key is not the delta's fault, and silence before or in a download ends it", async () => {
  await expect(s3At(port, { accessKeyId: "wrong" }).read("a")).rejects.not.toBeInstanceOf(InputError);
  await s3At(port).publish("slow.dat", [await part("A", Buffer.alloc(40 * 2 ** 20))]);
  const proxy = await startProxy(port);
  onTestFinished(() => proxy.stop());
  const store = s3At(proxy.port, { timeoutSeconds: 1 });
  const body = await store.read("A/slow.dat");
  proxy.silence();
  await expect(buffer(body)).rejects.toThrow(/stood still|timed out/);
  await expect(store.read("A/slow.dat")).rejects.toThrow(/timed out/i);
});
