import { join } from "node:path";
import { EXPORT_CURSORS, EXPORT_JOB } from "@cartwire/contracts/order-file";
import { runJob } from "@cartwire/runtime";
import { newPgpKeys, readOrderFiles, startSftp } from "@cartwire/sandbox";
import { expect } from "vitest";
import { owned, storeConfig } from "./fixtures.ts";
import { startSystem } from "./system.ts";

export const pgpKeys = await newPgpKeys();

/** A system whose stores send their orders to an SFTP server, each into a folder of its own. */
export async function startOrderSystem({
  stores = ["acme-fr"],
  destination = {},
  sftp: login = {},
  services,
  ...options
} = {}) {
  const system = await startSystem(options);
  const root = join(system.folder, "sftp");
  const sftp = await owned(startSftp(root));
  const configFor = (changes = {}, loginChanges = {}) => ({
    stores: stores.map((id) => storeConfig(id)),
    destinations: [
      {
        id: "cdp",
        type: "cdp-order-file",
        pgpPublicKey: pgpKeys.publicKey,
        sftp: { ...sftp.login, directory: "in/{store}", ...loginChanges },
        ...changes,
      },
    ],
    routes: [{ events: ["order.*"], to: "cdp" }],
  });
  await system.configure(configFor(destination, login));

  const folderOf = (store = "acme-fr") => join(root, "in", store);
  const files = (store) => readOrderFiles(folderOf(store), pgpKeys.privateKey);
  const exportNow = (request = {}) => runJob(system.broker, EXPORT_JOB, { action: "run", ...request });
  const replica = await system.start(services);
  // A test that moves the clock means the first window to have opened before that.
  if (!services || services.includes("cdp-order-adapter"))
    await expect
      .poll(async () => (await system.broker.bucket(EXPORT_CURSORS)).list())
      .toHaveLength(stores.length);
  return {
    ...system,
    replica,
    sftp,
    configFor,
    folderOf,
    files,
    exportNow,
    /** Exports, and gives the chosen columns of the new file, a line per row. */
    async nextFile(...columns) {
      const failure = (await exportNow()).find(({ error }) => error);
      if (failure) throw new Error(failure.error);
      return cells((await files()).at(-1), ...columns);
    },
  };
}

export function cells(file, ...columns) {
  return file.rows.map((row) => columns.map((column) => row[column]).join(" "));
}

/** An order with one line, as it was at a given minute. */
export function version(id, minute, changes = {}) {
  const updated_at = `2026-03-02T09:${String(minute).padStart(2, "0")}:00Z`;
  return {
    id,
    created_at: "2026-03-02T09:00:00Z",
    updated_at,
    name: `v${minute}`,
    line_items: [{ id: 1 }],
    ...changes,
  };
}
