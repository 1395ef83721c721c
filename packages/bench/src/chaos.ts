import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { chooseFaults } from "./chaos/choose-faults.ts";
import { isIsolated, rerunIsolated } from "./chaos/machine/namespaces.ts";
import { needsRoot, obstacleTo } from "./chaos/machine/needs.ts";
import { type ChaosOptions, runChaos } from "./chaos/run.ts";
import { Services } from "./chaos/services.ts";
import { Single } from "./chaos/single.ts";
import type { RecordStore } from "./chaos/system.ts";
import { CARTWIRE } from "./measure.ts";

/** `cartwire up` meets few faults, and needs no more traffic than they take. */
const BRIEF_EVENTS = 200;

const { values } = parseArgs({
  options: {
    short: { type: "boolean", default: false },
    brief: { type: "boolean", default: false },
    records: { type: "string", default: "kv" },
    seed: { type: "string", default: "1" },
    events: { type: "string" },
    rate: { type: "string" },
    patience: { type: "string", default: "60" },
    only: { type: "string", multiple: true, default: [] },
    cartwire: { type: "string", default: CARTWIRE },
  },
});

function count(flag: string, text: string): number {
  if (!/^[1-9]\d{0,6}$/.test(text)) throw new Error(`--${flag} takes a whole number from 1 to 9999999.`);
  return Number(text);
}

async function recordStore(name: string): Promise<RecordStore> {
  if (name !== "kv" && name !== "mongodb") throw new Error("--records takes kv or mongodb.");
  const obstacle = name === "mongodb" && (await obstacleTo("replica set"));
  if (obstacle) throw new Error(`--records mongodb cannot run: ${obstacle}.`);
  return name;
}

/** The long run of the model-based test. `--ignore-scripts` leaves out the setup, which has been done. */
function runLives(): boolean {
  const cwd = resolve(import.meta.dirname, "../../..");
  return spawnSync("npm", ["run", "--ignore-scripts", "lives"], { cwd, stdio: "inherit" }).status === 0;
}

const brief = values.brief || values.short;
const only = values.only.flatMap((names) => names.split(",").map((name) => name.trim())).filter(Boolean);
const options: ChaosOptions = {
  seed: values.seed,
  brief,
  records: await recordStore(values.records),
  events: count("events", values.events ?? (brief ? `${BRIEF_EVENTS}` : "50000")),
  rate: count("rate", values.rate ?? (brief ? "8" : "20")),
  patience: count("patience", values.patience),
  cartwire: resolve(values.cartwire),
};
const { services, single, skipped } = await chooseFaults({ ...values, only });
const faults = [...services, ...single];

async function play(): Promise<boolean> {
  for (const notice of skipped) console.log(notice);
  const few = { ...options, events: Math.min(options.events, BRIEF_EVENTS) };
  const findings = [
    ...(services.length > 0 ? await runChaos(Services.start, services, options) : []),
    ...(single.length > 0 ? await runChaos(Single.start, single, few) : []),
  ];
  const verdict = findings.length > 0 ? `${findings.length} findings:` : "Every promise held.";
  console.log(
    `\nFaults: ${faults.length} chosen, ${skipped.length} skipped. ${faults.length > 0 ? verdict : ""}`,
  );
  for (const finding of findings.slice(0, 40)) console.log(`  ${finding}`);
  return findings.length === 0;
}

if (isIsolated()) process.exit((await play()) ? 0 : 1);
const faultsHeld = await (faults.some(({ needs }) => needs && needsRoot(needs)) ? rerunIsolated() : play());

// A flag that narrows the fault run asks for that run alone.
const isWholeRun = !brief && only.length === 0 && !values.events && values.cartwire === CARTWIRE;
const livesHeld = !isWholeRun || runLives();
process.exit(faultsHeld && livesHeld ? 0 : 1);
