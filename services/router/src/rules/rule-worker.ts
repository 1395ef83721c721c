import { parentPort } from "node:worker_threads";
import jsonata from "jsonata";
import { isSafeNumber, parse } from "lossless-json";
import type { Answer, Question } from "./evaluator.ts";

const MAX_RESULT_BYTES = 5 * 2 ** 20;
const compiled = new Map<string, jsonata.Expression>();

/** JSONata's numbers are doubles, so one that would lose a digit stays text. */
function readJson(text: string): unknown {
  const parseNumber = (digits: string): string | number => (isSafeNumber(digits) ? Number(digits) : digits);
  return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
}

async function answer({ source, input, variables }: Question): Promise<Answer> {
  try {
    const expression = compiled.get(source) ?? jsonata(source, { stack: 500 });
    compiled.set(source, expression);
    const json: string | undefined = JSON.stringify(await expression.evaluate(readJson(input), variables));
    return Buffer.byteLength(json ?? "") > MAX_RESULT_BYTES
      ? { error: "its result is larger than 5 MiB" }
      : { json };
  } catch (error) {
    // The message of a run-time error quotes values of the payload.
    const { code = "an error", position = 0, token } = error as Partial<jsonata.JsonataError>;
    return { error: `JSONata gave ${code} at character ${position}${token ? `, at "${token}"` : ""}` };
  }
}

parentPort?.on("message", async (question: Question) => parentPort?.postMessage(await answer(question)));
parentPort?.postMessage("ready");
