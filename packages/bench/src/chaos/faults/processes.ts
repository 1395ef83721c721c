import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { OVERFLOW } from "@cartwire/contracts";
import type { HttpPartner } from "@cartwire/sandbox";
import { until } from "../../rig/process.ts";
import type { Partners } from "../partners.ts";
import { SERVICES } from "../services.ts";
import { LEASE_MS } from "../system.ts";
import type { Fault } from "./fault.ts";

const PARTNER_OF: Record<string, (partners: Partners) => HttpPartner> = {
  "webhook-adapter": ({ ailing }) => ailing,
  "cdp-profile-adapter": ({ cdp }) => cdp,
  "cds-adapter": ({ cds }) => cds,
  "sfmc-adapter": ({ cloud }) => cloud,
  "actito-adapter": ({ actito }) => actito,
};

/** Leaves writes unanswered: every other one is carried out, and the caller cannot tell which. */
async function catchMidCall(partner: HttpPartner, calls: number): Promise<void> {
  let caught = 0;
  partner.fault = ({ method }) => (method === "GET" ? undefined : caught++ % 2 ? "lose-reply" : "silence");
  await until(`${calls} calls`, () => caught >= calls);
}

/** Parts are staged under `.cartwire/{region}` while a file is being split. */
function catchMidSplit(folder: string): Promise<void> {
  return until("a file to be split", async () => {
    const staged = await readdir(join(folder, ".cartwire"), { recursive: true }).catch(() => []);
    return staged.some((path) => path.includes("/"));
  });
}

export const KILLS: Fault[] = SERVICES.map((service) => ({
  name: `kill ${service}`,
  async strike({ system, partners, deltas }) {
    const partner = PARTNER_OF[service]?.(partners);
    if (partner) await catchMidCall(partner, service === "webhook-adapter" ? 16 : 4);
    if (service === "file-processor") await catchMidSplit(deltas.folder);
    await system.kill(service);
    if (partner) partner.fault = undefined;
    await system.start(service);
    return partner && "in the middle of calls";
  },
}));

/** Webhooks pile up while NATS stands still, so the gateway stores them in groups. */
export const BURST: Fault = {
  name: "freeze NATS, and kill the gateway and the router in the burst",
  async strike({ system, shops }) {
    const names = ["shopify-gateway", "router"];
    const groups = async (): Promise<number> =>
      (await system.broker.streamInfo(OVERFLOW))?.state.last_seq ?? 0;
    const before = await groups();
    const areThere = async (): Promise<boolean> => (await groups().catch(() => 0)) >= before + 2;
    // How many groups one freeze makes is a matter of timing, so it is repeated until there are two.
    await until("two groups", async () => {
      await system.cluster.frozen(() => until("webhooks to pile up", () => shops.waiting >= 60));
      return until("groups", areThere, 10_000).then(
        () => true,
        () => false,
      );
    });
    await Promise.all(names.map((name) => system.kill(name)));
    await system.start(...names);
    return undefined;
  },
};

/** The frozen one has read the profile that it means to write back, and wakes after newer versions have landed. */
export const FREEZE_PROFILES: Fault = {
  name: "freeze the cdp-profile-adapter past its lease",
  async strike({ system, partners: { cdp } }) {
    let searches = 0;
    const frozen = until("searches", () => searches >= 4).then(() =>
      system.signal("cdp-profile-adapter", "SIGSTOP"),
    );
    cdp.fault = async ({ method }) => {
      if (method === "GET" && ++searches) await frozen;
      return undefined;
    };
    await frozen;
    cdp.fault = undefined;
    const second = await system.rig.cartwire("serve", "cdp-profile-adapter");
    await setTimeout(2 * LEASE_MS);
    system.signal("cdp-profile-adapter", "SIGCONT");
    await setTimeout(1000);
    await second.process.stop();
    return undefined;
  },
};
