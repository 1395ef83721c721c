import { join } from "node:path";
import { EXPORT_JOB } from "@cartwire/contracts/order-file";
import { at, calls } from "@cartwire/harness/customers.ts";
import { owned } from "@cartwire/harness/fixtures.ts";
import { pgpKeys } from "@cartwire/harness/orders.ts";
import { startPeopleSystem } from "@cartwire/harness/people.ts";
import { runJob } from "@cartwire/runtime";
import { readOrderFiles, sampleCustomer, sampleOrder, startSftp } from "@cartwire/sandbox";
import { expect, test } from "vitest";

const STORES = ["acme-fr", "acme-de"];
const ROUTES = [
  // It never lacks two versions of one record, since the newer could overtake the older.
  { to: "hook", events: ["order.created", "order.paid", "order.cancelled", "customer.updated"] },
  { to: "file", events: ["order.*"] },
  { to: "cdp", events: ["customer.*"] },
  { to: "ims", events: ["order.*"] },
];

/** Two stores whose events go only to the CDS until `route` is called. */
async function startUnrouted() {
  let [sftp, routes] = [];
  const system = await startPeopleSystem({
    to: { cds: "customer.*" },
    async prepare({ folder }) {
      sftp = await owned(startSftp(join(folder, "sftp")));
    },
    change(config) {
      routes = config.routes;
      config.destinations.push({
        id: "file",
        type: "cdp-order-file",
        cutoffUtc: "23:59",
        pgpPublicKey: pgpKeys.publicKey,
        sftp: { ...sftp.login, directory: "{store}" },
      });
    },
  });
  const { broker, folder, hook, cdp, cds, cloud, replica } = system;

  /** What the partners have got so far, by their own records. */
  async function received() {
    await system.drained("file");
    await runJob(broker, EXPORT_JOB, { action: "run" });
    const files = await Promise.all(
      STORES.map((store) => readOrderFiles(join(folder, "sftp", store), pgpKeys.privateKey)),
    );
    return {
      hook: hook.received.length,
      file: files.flat().flatMap(({ rows }) => [...new Set(rows.map(({ id }) => id))]).length,
      cdp: calls(cdp, /^POST .*profiles/).length,
      cds: cds.versions.length,
      ims: cloud.entries.length,
    };
  }

  return {
    ...system,
    received,
    route() {
      routes.push(...ROUTES);
      return system.reconfigure({});
    },
    order: (topic, store, id, minute, changes) =>
      system.post(`orders/${topic}`, sampleOrder(id, { updated_at: at(minute), ...changes }), store),
    customer: (topic, store, id, minute, changes) =>
      system.post(
        `customers/${topic}`,
        sampleCustomer(id, { email: `${store}-${id}@example.com`, updated_at: at(minute), ...changes }),
        store,
      ),
    /** Previews and replays. Fails unless each partner gets what was said, and gives what was said. */
    async replayed(filters) {
      const before = await received();
      const preview = await replica.api("replay/preview", { body: filters });
      expect(preview).toMatchObject({ code: 200, notRunning: [] });
      await system.replay(filters);
      const after = await received();
      const said = Object.fromEntries(
        preview.destinations.map(({ id, sent, skipped }) => [id, { sent, ...skipped }]),
      );
      const each = (count) => Object.fromEntries(Object.keys(after).map((id) => [id, count(id)]));
      expect(each((id) => said[id]?.sent ?? 0)).toEqual(each((id) => after[id] - before[id]));
      return said;
    },
  };
}

test("each partner gets as many as the preview says, with and without force", async () => {
  const { order, customer, consent, route, replayed, replica, hook, mailed, cli, settled } =
    await startUnrouted();
  const [fr, de] = STORES;
  await order("create", fr, 1, 10, { name: "#1001" });
  await order("updated", fr, 1, 12, { name: "#1001", note: "edited" });
  await order("create", de, 2, 10, { name: "#1001" });
  await order("cancelled", de, 1, 10, { cancelled_at: at(10) });
  await order("create", fr, 3, 10);
  await customer("create", fr, 7, 10);
  await customer("update", fr, 7, 12, { first_name: "Renamed" });
  await customer("update", de, 7, 10);
  await consent("subscribed", 11, { email_address: "acme-de-7@example.com" }, de);
  await route();
  await order("paid", fr, 3, 12, { note: "edited" });
  await customer("create", fr, 8, 10);

  const refusal = async (body) => (await replica.api("replay/preview", { body })).detail;
  expect(await refusal({ order: "#1001" })).toContain("several orders: 1 of acme-fr, 2 of acme-de");
  expect(await refusal({ order: "#1001", store: "acme-fra" })).toContain('Did you mean "acme-fr"?');
  expect(await refusal({ order: "7" })).toBe('The inbox holds no order "7".');
  expect(await refusal({ since: at(2), until: at(1) })).toContain("The range is empty");

  expect(await replayed({ order: "#1001", store: de })).toEqual({
    hook: { sent: 1 },
    file: { sent: 1 },
    ims: { sent: 1 },
  });
  expect([hook.received.at(-1).body.data.id, mailed("order").at(-1).OrderId]).toEqual(["2", "2"]);

  expect(await replayed({})).toEqual({
    hook: { sent: 4, "already-delivered": 2, superseded: 1 },
    file: { sent: 2, "already-delivered": 2, superseded: 2 },
    cdp: { sent: 2, merged: 1, "already-delivered": 1, superseded: 1 },
    cds: { sent: 0, "already-delivered": 4, superseded: 1 },
    ims: { sent: 2, "already-triggered": 5, "order-ended": 1 },
  });

  const { stdout } = await cli("replay", "--yes");
  await settled();
  expect(stdout).toMatch(/^Replayed 11 events. Nothing is to be sent./);
  expect(stdout).toMatch(/^hook +0 +6: the destination has it already\n +1: a newer version/m);
  expect(stdout).toContain("as after a wrong mapping, use --force.");

  expect(await replayed({ force: true })).toEqual({
    hook: { sent: 6, superseded: 1 },
    file: { sent: 4, superseded: 2 },
    cdp: { sent: 5 },
    cds: { sent: 5 },
    ims: { sent: 0, "already-triggered": 7, "order-ended": 1 },
  });
  expect(await replayed({ force: true, destination: "ims", store: fr })).toEqual({
    ims: { sent: 2, "already-triggered": 2 },
  });
});
