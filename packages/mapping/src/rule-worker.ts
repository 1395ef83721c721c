import { parentPort } from "node:worker_threads";
import jsonata from "jsonata";
import { isSafeNumber, parse } from "lossless-json";
import { describeFailure } from "./describe-failure.ts";
import type { Answer, Question } from "./evaluator.ts";

const MAX_RESULT_BYTES = 5 * 2 ** 20;
const compiled = new Map<string, jsonata.Expression>();

/** JSONata's numbers are doubles, so one that would lose a digit stays text. */
function readJson(text: string): unknown {
  const parseNumber = (digits: string): string | number => (isSafeNumber(digits) ? Number(digits) : digits);
  return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
}

async function answer({ sources, input, variables, places }: Question): Promise<Answer> {
  let at = 0;
  try {
    const payload = readJson(input) as { line_items?: unknown[] } | null;
    const rows = places.map((): (string | undefined)[] => []);
    let bytes = 0;
    for (const [index, source] of sources.entries()) {
      at = index;
      const expression = compiled.get(source) ?? jsonata(source, { stack: 500 });
      compiled.set(source, expression);
      const differsByPlace = /\$(line|default)\b/.test(source);
      let json: string | undefined;
      for (const [row, { line, defaults }] of places.entries()) {
        if (row === 0 || differsByPlace) {
          const own = { line: payload?.line_items?.[line ?? -1], default: defaults };
          json = JSON.stringify(await expression.evaluate(payload, { ...variables, ...own }));
          bytes += Buffer.byteLength(json ?? "");
        }
        if (bytes > MAX_RESULT_BYTES) return { error: "its result is larger than 5 MiB", at };
        rows[row]?.push(json);
      }
    }
    return { rows };
  } catch (error) {
    return { error: describeFailure(error, sources[at]), at };
  }
}

parentPort?.on("message", async (question: Question) => parentPort?.postMessage(await answer(question)));
parentPort?.postMessage("ready");
