import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { runChaos } from "./chaos/run.ts";
import { CARTWIRE } from "./measure.ts";

const { values } = parseArgs({
  options: {
    short: { type: "boolean", default: false },
    seed: { type: "string", default: "1" },
    events: { type: "string" },
    rate: { type: "string", default: "20" },
    patience: { type: "string", default: "60" },
    only: { type: "string", default: "" },
    cartwire: { type: "string", default: CARTWIRE },
  },
});

function count(flag: string, text: string): number {
  if (!/^[1-9]\d{0,6}$/.test(text)) throw new Error(`--${flag} takes a whole number from 1 to 9999999.`);
  return Number(text);
}

/** The long run of the model-based test. `--ignore-scripts` leaves out the setup, which has been done. */
function runLives(): boolean {
  const cwd = resolve(import.meta.dirname, "../../..");
  return spawnSync("npm", ["run", "--ignore-scripts", "lives"], { cwd, stdio: "inherit" }).status === 0;
}

const findings = await runChaos({
  ...values,
  events: count("events", values.events ?? (values.short ? "500" : "50000")),
  rate: count("rate", values.rate),
  patience: count("patience", values.patience),
  cartwire: resolve(values.cartwire),
});
console.log(findings.length === 0 ? "\nEvery promise held." : `\n${findings.length} findings:`);
for (const finding of findings.slice(0, 40)) console.log(`  ${finding}`);

// A flag that narrows the fault run asks for that run alone.
const isWholeRun = !values.short && !values.only && !values.events && values.cartwire === CARTWIRE;
const livesHeld = !isWholeRun || runLives();
process.exit(findings.length === 0 && livesHeld ? 0 : 1);
