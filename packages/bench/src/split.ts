import { createHash } from "node:crypto";
import {
  appendFileSync,
  createReadStream,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { CARTWIRE, installPeer, type Measured, measure, median, target } from "./measure.ts";

const ROWS = 2_000_000;
const ROUNDS = 5;
const CITIES = ["Orléans", "São Paulo", "Köln", "Leeds", "Łódź", "Lyon", "Porto"];

/** Eight brands; accents in most rows, and in every tenth a quoted field with a separator and quotes in it. */
function writeInput(path: string, rows: number): void {
  writeFileSync(path, "ID|FIRST_NAME|LAST_NAME|EMAIL|STREET|CITY|BRAND|CREATED_AT|TOTAL\n");
  for (let first = 0; first < rows; first += 50_000) {
    const lines = Array.from({ length: 50_000 }, (_, offset) => {
      const n = first + offset;
      const street =
        n % 10 === 0 ? `"Flat ""${n % 9}"" | ${n % 300} High Street"` : `${n % 300} Long Road, North`;
      const brand = `BRAND${(n * 7 + (n >> 5)) % 8}`;
      return `${1e9 + n}|First${n % 997}|Last${n % 9973}|person${1e8 + n}@example.com|${street}|${CITIES[n % 7]}|${brand}|2026-03-02 10:15:00|${n % 500}.90\n`;
    });
    appendFileSync(path, lines.join(""));
  }
}

/** Each folder's header and rows, in any order of rows, since DuckDB promises none. */
async function fingerprint(out: string): Promise<string> {
  const folders: string[] = [];
  for (const folder of readdirSync(out).sort()) {
    let [rows, sum] = [0, 0];
    for (const file of readdirSync(join(out, folder))) {
      for await (const line of createInterface({ input: createReadStream(join(out, folder, file)) })) {
        rows += 1;
        sum = (sum + createHash("md5").update(line).digest().readUInt32BE()) % 2 ** 48;
      }
    }
    folders.push(`${folder.replace("BRAND=", "")} ${rows} ${sum}`);
  }
  return folders.join();
}

function contenders(input: string, out: string): Record<string, () => Promise<Measured>> {
  const duckdb = installPeer("@duckdb/node-api@1.5.6-r.1");
  const copy = `COPY (FROM read_csv('${input}', delim = '|', header = true, all_varchar = true, quote = '"', escape = '"'))
    TO '${out}' (FORMAT csv, PARTITION_BY (BRAND), WRITE_PARTITION_COLUMNS true, FORCE_QUOTE *, OVERWRITE_OR_IGNORE)`;
  const script = `require("@duckdb/node-api").DuckDBInstance.create().then((db) => db.connect()).then((c) => c.run(process.argv[1]))`;
  return {
    Cartwire: () =>
      measure(process.execPath, [CARTWIRE, "files", "split", input, "--by", "BRAND", "--out", out]),
    DuckDB: () => measure(process.execPath, ["-e", script, copy], { cwd: duckdb }),
    Miller() {
      // It makes no folders.
      for (let brand = 0; brand < 8; brand++) mkdirSync(join(out, `BRAND${brand}`), { recursive: true });
      return measure("mlr", [
        "--csv",
        "--ifs",
        "|",
        "--ofs",
        ",",
        "--quote-all",
        "put",
        "-q",
        `tee > "${out}/".$BRAND."/part", $*`,
        input,
      ]);
    },
  };
}

function summarize(runs: Measured[]): Measured {
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    peakMb: Math.max(...runs.map(({ peakMb }) => peakMb)),
  };
}

export async function benchSplit(): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), "cartwire-bench-"));
  const [input, out] = [join(folder, "input.dat"), join(folder, "out")];
  const fresh = (run: () => Promise<Measured>): Promise<Measured> => {
    rmSync(out, { recursive: true, force: true });
    return run();
  };
  try {
    writeInput(input, ROWS);
    console.log(
      `\nSplitting ${ROWS} rows (${Math.round(statSync(input).size / 1e6)} MB) eight ways, median of ${ROUNDS} interleaved rounds`,
    );
    const runners = contenders(input, out);
    const runs = new Map(Object.keys(runners).map((name): [string, Measured[]] => [name, []]));
    const outputs = new Set<string>();
    for (let round = 0; round < ROUNDS; round++) {
      for (const [name, run] of Object.entries(runners)) {
        runs.get(name)?.push(await fresh(run));
        if (round === 0) outputs.add(await fingerprint(out));
      }
    }

    const summary = (name: string): Measured => summarize(runs.get(name) ?? []);
    for (const name of runs.keys())
      console.log(
        `  ${name.padEnd(9)} ${summary(name).seconds.toFixed(2)} s  ${Math.round(summary(name).peakMb)} MB`,
      );
    const ours = summary("Cartwire");
    const ratio = summary("DuckDB").seconds / ours.seconds;

    writeInput(input, 10 * ROWS);
    const largeRuns: Measured[] = [];
    for (let round = 0; round < ROUNDS; round++)
      largeRuns.push(await fresh(runners.Cartwire as () => Promise<Measured>));
    const large = summarize(largeRuns);
    const growth = large.seconds / ours.seconds;
    return [
      target("all three write the same rows", `${outputs.size} distinct result(s)`, outputs.size === 1),
      target("at least 1.3 times as fast as DuckDB", `${ratio.toFixed(2)} times`, ratio >= 1.3),
      target("under 150 MB", `${Math.round(ours.peakMb)} MB`, ours.peakMb < 150),
      target(
        "the same memory at ten times the rows",
        `${Math.round(large.peakMb)} MB`,
        large.peakMb < Math.min(150, 1.2 * ours.peakMb),
      ),
      target("linear time", `${large.seconds.toFixed(1)} s, ${growth.toFixed(1)} times as long`, growth < 12),
    ].every(Boolean);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
