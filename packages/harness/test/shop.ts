import { join } from "node:path";
import { decodeFrame, Envelope, INBOX } from "@cartwire/contracts";
import { EXPORT_JOB } from "@cartwire/contracts/order-file";
import { CHECKOUT_JOB, RECONCILER_JOB } from "@cartwire/contracts/shops";
import { runJob } from "@cartwire/runtime";
import { LeakyBucket, NEWS, readOrderFiles, startSftp, startShopAdmin } from "@cartwire/sandbox";
import { expect, onTestFinished } from "vitest";
import { owned, storeConfig } from "./fixtures.ts";
import { pgpKeys } from "./orders.ts";
import { strictPartners } from "./partners.ts";
import { startSystem } from "./system.ts";

export const APIS = ["rest", "graphql"];

/** A shop with an Admin API, roomy limits and no schedule, and every partner that its events can reach. */
export async function startShopSystem({
  api = "rest",
  admin: changes = {},
  reminder = {},
  reminderKey = undefined,
  sfmc = {},
  columns = undefined,
  routes = undefined,
  store = {},
  stores = ["acme-fr"],
  ...options
} = {}) {
  const system = await startSystem(options);
  const known = {
    primaryKey: reminderKey,
    lengths: { "checkout-customer-first_name": 60, created_at: 19, "shipping_lines-title": 40 },
  };
  const journeys = { known, unknown: known, welcome: {}, order: {} };
  const { cdp, cloud, hook, blocks } = await strictPartners(journeys);
  const [sftp, ...shops] = await Promise.all(
    [
      startSftp(join(system.folder, "sftp")),
      ...stores.map((id) => startShopAdmin(`${id}.myshopify.com`)),
    ].map(owned),
  );
  for (const shop of shops)
    Object.assign(shop, { restBucket: new LeakyBucket(4000, 200), graphqlBucket: new LeakyBucket(1e6, 1e5) });
  onTestFinished(() => expect(shops.flatMap(({ complaints }) => complaints)).toEqual([]));

  const adminOf = ({ url, app: { clientId, clientSecret } }, more) => ({
    url,
    api,
    clientId,
    clientSecret,
    checkoutPollMinutes: 0,
    reconcileMinutes: 0,
    ...changes,
    ...more,
  });
  const reconfigure = (more) =>
    system.configure({
      stores: stores.map((id, index) =>
        storeConfig(id, { admin: adminOf(shops[index], more), agreements: [NEWS], ...store }),
      ),
      destinations: [
        {
          id: "file",
          type: "cdp-order-file",
          cutoffUtc: "23:59",
          columns,
          pgpPublicKey: pgpKeys.publicKey,
          sftp: { ...sftp.login, directory: "{store}" },
        },
        { id: "cdp", ...blocks.cdp, afterDelivery: "ims" },
        { id: "ims", type: "ims", sfmc: "sfmc" },
        {
          id: "sfmc",
          ...blocks.cloud,
          ...sfmc,
          abandonedCheckout: {
            profiles: "cdp",
            knownContactEvent: "known",
            unknownContactEvent: "unknown",
            ...reminder,
          },
        },
        ...(routes ? [{ id: "hook", ...blocks.hook }] : []),
      ],
      routes: routes ?? [
        { events: ["order.*"], to: "file" },
        { events: ["order.*"], to: "ims" },
        { events: ["customer.*"], to: "cdp" },
        { events: ["checkout.abandoned"], to: "sfmc" },
      ],
      instantMessages: [
        { accountSource: "FRAACMSHOPCUST", entityType: "PROFILE", APIEvent: "welcome" },
        { accountSource: "FRAACMSHOPTXN", entityType: "ORDER", APIEvent: "order" },
      ],
    });
  await reconfigure();

  const lastFile = async (store = "acme-fr") =>
    (await readOrderFiles(join(system.folder, "sftp", store), pgpKeys.privateKey)).at(-1);
  const settled = () => system.drained("agreements-validator", "cdp", "ims", "sfmc");
  return {
    ...system,
    replica: await system.start(),
    admin: shops[0],
    shops,
    cdp,
    cloud,
    hook,
    sftp,
    settled,
    reconfigure,
    poll: async (request = {}) => (await runJob(system.broker, CHECKOUT_JOB, request))[0],
    ask: async (action, request = {}) =>
      (await runJob(system.broker, RECONCILER_JOB, { action, ...request }))[0],
    inbox: async () => (await system.messages(INBOX)).map(({ data }) => decodeFrame(Envelope, data).head),
    reminded: () => cloud.entries.flatMap(({ Data }) => Data["checkout-id"] ?? []).sort((a, b) => a - b),
    lastFile,
    nextFile: (store) => runJob(system.broker, EXPORT_JOB, { action: "run" }).then(() => lastFile(store)),
  };
}
