import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CARTWIRE, measure, median, target } from "./measure.ts";
import { Rig } from "./rig/rig.ts";

export async function benchStartup(): Promise<boolean> {
  console.log("\nStarting, on an empty data folder");
  const [ready, idle, help]: [number[], number[], number[]] = [[], [], []];
  for (let round = 0; round < 3; round++) {
    help.push(1000 * (await measure(process.execPath, [CARTWIRE, "--help"])).seconds);
    await Rig.run(async (rig) => {
      const startedAt = performance.now();
      const { process: up } = await rig.cartwire("up", "--data", join(rig.folder, "data"));
      ready.push((performance.now() - startedAt) / 1000);
      await setTimeout(10_000);
      idle.push(up.megabytes("VmRSS"));
    });
  }
  return [
    target("`up` ready in under 5 s", `${median(ready).toFixed(1)} s`, median(ready) < 5),
    target("under 250 MB after 10 s idle, without NATS", `${median(idle)} MB`, median(idle) < 250),
    target("`--help` in under 300 ms", `${median(help).toFixed(0)} ms`, median(help) < 300),
  ].every(Boolean);
}
