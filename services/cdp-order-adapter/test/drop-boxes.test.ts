import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { startOrderSystem, version } from "@cartwire/harness/orders.ts";
import { expect, test } from "vitest";

// What OpenSSH can be made to do is tested on OpenSSH, in interop/openssh.interop.ts.

const FAILURE = "Shopify Order Adapter Flow Failure";
const kindOf = (name) => /\.(pgp|md5|part|tmp)$/.exec(name)[1];

/** Moves each file away as it is closed. `taken` has their names. */
function takeAtClose({ sftp, folder }, also = () => undefined) {
  const [taken, written] = [[], new Set()];
  sftp.fault = (request) => {
    const { operation, path } = request;
    if (operation === "WRITE") written.add(path);
    if (operation !== "CLOSE" || !written.delete(path)) return also(request);
    taken.push(basename(path));
    rmSync(join(folder, "sftp", path));
  };
  return taken;
}

const opened = ({ requests }) => requests.filter(({ operation }) => operation === "OPEN");

test("a server that takes a file when it is closed gets one copy and one alert, until upload is direct", async () => {
  const system = await startOrderSystem();
  const { post, exportNow, logs, configure, configFor, sftp, json } = system;
  const taken = takeAtClose(system);
  await post("orders/create", version(1, 0));
  for (const action of ["run", "retry", "run"])
    expect((await exportNow({ action }))[0].error).toContain("upload: direct");
  expect(taken.map(kindOf)).toEqual(["part"]);
  expect(logs.filter(({ msg }) => msg === FAILURE)).toMatchObject([
    { detail: expect.stringContaining("upload: direct") },
  ]);

  await configure(configFor({}, { upload: "direct" }));
  await expect.poll(async () => (await json("export", "list"))[0].sentAt).toBeDefined();
  expect(taken.map(kindOf)).toEqual(["part", "pgp", "md5"]);
  sftp.requests.length = 0;
  await exportNow();
  expect(new Set(sftp.requests.map(({ operation }) => operation))).toEqual(
    new Set(["OPEN", "WRITE", "CLOSE"]),
  );
});

test("a file that the partner has taken is not sent again because its checksum failed", async () => {
  const system = await startOrderSystem({ sftp: { upload: "direct" } });
  let refusals = 0;
  const taken = takeAtClose(system, ({ operation, path }) =>
    operation === "OPEN" && path.endsWith(".md5") && ++refusals < 3 ? "reset" : undefined,
  );
  await system.post("orders/create", version(1, 0));
  expect((await system.exportNow())[0].error).toMatch(/could not write .*md5/);
  await expect.poll(() => taken.map(kindOf)).toEqual(["pgp", "md5"]);
});

test.each([
  ["WRITE", "reset", 3],
  ["WRITE", "deny", 3],
  ["CLOSE", "reset-after", 2],
])("a direct upload whose %s meets a %s ends as one whole file", async (broken, fault, uploads) => {
  const { post, exportNow, sftp, files } = await startOrderSystem({ sftp: { upload: "direct" } });
  sftp.fault = ({ operation }) => {
    if (operation !== broken) return undefined;
    sftp.fault = undefined;
    return fault;
  };
  await post("orders/create", version(1, 0));
  expect((await exportNow())[0].error).toContain("could not write");
  await expect.poll(() => files()).toMatchObject([{ rows: [{ id: "1" }] }]);
  expect(new Set(opened(sftp).map(({ path }) => path)).size).toBe(2);
  // The first try finds no folder.
  expect(opened(sftp)).toHaveLength(1 + uploads);
});

test("a rename that is refused for a while costs no second copy, and mends itself", async () => {
  const { post, exportNow, sftp, files, folderOf } = await startOrderSystem();
  sftp.fault = ({ operation }) => (operation === "RENAME" ? "deny" : undefined);
  await post("orders/create", version(1, 0));
  await exportNow();
  const [copy] = readdirSync(folderOf());
  const bytes = readFileSync(join(folderOf(), copy));
  sftp.requests.length = 0;
  await exportNow({ action: "retry" });
  expect([readdirSync(folderOf()), opened(sftp)]).toEqual([[copy], []]);

  sftp.fault = undefined;
  await expect.poll(() => files()).toHaveLength(1);
  expect(readFileSync(join(folderOf(), (await files())[0].name))).toEqual(bytes);
});

test("doctor writes only with --write, and then finds the drop box before an order does", async () => {
  const system = await startOrderSystem();
  const { cli, sftp, folderOf, configure, configFor } = system;
  expect([(await cli("doctor")).stdout, opened(sftp)]).toEqual([
    expect.stringContaining("the login works"),
    [],
  ]);
  expect((await cli("doctor", "--write")).stdout).toMatch(/ok .*SFTP .*trial file arrived/);
  expect(readdirSync(folderOf())).toEqual([]);

  takeAtClose(system);
  expect(await cli("doctor", "--write")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/failed .*upload: direct/),
  });
  await configure(configFor({}, { upload: "direct" }));
  expect((await cli("doctor", "--write")).stdout).toMatch(/ok .*SFTP .*has taken or kept/);
});

const refusing =
  (...operations) =>
  ({ operation }) =>
    operations.includes(operation) ? "deny" : undefined;

test("a resend to a server that removes nothing says that the file is there, and names the hidden copy", async () => {
  const { post, exportNow, sftp, cli, files, folderOf } = await startOrderSystem();
  await post("orders/create", version(1, 0));
  await exportNow();
  const [{ name }] = await files();
  sftp.fault = refusing("REMOVE");
  const { code, stderr } = await cli("export", "resend", name);
  expect([code, stderr]).toEqual([1, expect.stringContaining(`${name} exists and cannot be replaced`)]);
  expect(stderr).not.toContain("upload: direct");
  expect(stderr).toContain(readdirSync(folderOf()).find((one) => one.endsWith(".part")));

  sftp.fault = ({ operation, path }) => (operation === "REMOVE" && path.endsWith(name) ? "deny" : undefined);
  expect((await cli("export", "resend", name)).stderr).not.toContain(".part");
  expect(readdirSync(folderOf()).map(kindOf)).toEqual(["pgp", "md5"]);
});

test.each(["rename", "direct"])(
  "a failed trial with upload: %s removes its file, or names it",
  async (upload) => {
    const { cli, sftp, folderOf } = await startOrderSystem({ sftp: { upload } });
    sftp.fault = refusing("WRITE");
    expect((await cli("doctor", "--write")).stdout).toMatch(/failed .*could not write/);
    expect(readdirSync(folderOf())).toEqual([]);

    sftp.fault = refusing("WRITE", "REMOVE");
    const { stdout } = await cli("doctor", "--write");
    expect(stdout).toMatch(new RegExp(`could not be removed: .*/${readdirSync(folderOf())[0]}`));
  },
);

test("a retry that fails does not say that there are no files", async () => {
  const { post, exportNow, sftp, cli } = await startOrderSystem();
  sftp.fault = refusing("OPEN");
  await post("orders/create", version(1, 0));
  await exportNow();
  expect(await cli("export", "retry")).toMatchObject({ code: 1, stdout: "No file was sent.\n" });
});
