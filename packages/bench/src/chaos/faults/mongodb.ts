import { until } from "../../rig/process.ts";
import type { Fault } from "./fault.ts";

export const MONGO_AWAY: Fault = {
  name: "take MongoDB away, and restart the router meanwhile",
  async strike({ system, shops }) {
    await system.mongo.stop();
    await system.kill("router");
    system.launch("router");
    // With its records away, the router's work has to wait.
    if (system.records === "kv") await system.ready("router");
    await shops.next(100);
    await system.mongo.restart();
    return undefined;
  },
};

export const FAILOVER: Fault = {
  name: "kill MongoDB's primary",
  needs: "replica set",
  async strike({ system: { mongo }, shops, watch: { steady }, deltas }) {
    if (!("killPrimary" in mongo)) throw new Error("MongoDB is not a replica set");
    await mongo.killPrimary();
    const killedAt = Date.now();
    // The dead member stays away until work has gone through its successor.
    const events = await shops.next(5, steady.terms.takes);
    await until("deliveries after the failover", () => !events.some((event) => steady.lacks(event)));
    const seconds = Math.round((Date.now() - killedAt) / 1000);
    for (const isThrough of deltas.debts) await until("deltas after the failover", isThrough);
    await mongo.restart();
    return `new events had arrived ${seconds} s later`;
  },
};
