import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { SECOND } from "@cartwire/contracts";
import pLimit from "p-limit";

const TIME_LIMIT_MS = SECOND;

/** An order can have thousands of lines, and each expression runs once for each. */
const MORE_PER_CELL_MS = 2;

/** What an expression sees beside the payload, in one row of its answer. */
export interface Place {
  /** `$line` is the entry of the payload's `line_items` at this index. */
  line?: number;
  /** `$default`: what would be sent without a mapping. */
  defaults?: object;
}

export interface Question {
  sources: string[];
  /** JSON. */
  input: string;
  variables: Record<string, unknown>;
  places: Place[];
}

/** For each place, the JSON of each source, or undefined where it gives nothing. `at` is the source at fault. */
export type Answer = { rows: (string | undefined)[][] } | { error: string; at?: number };

/** Runs expressions in a thread that can be ended, since JSONata's own time limit cannot stop a regular expression. */
export class Evaluator {
  private readonly oneAtATime = pLimit(1);
  private worker: Worker | undefined;

  constructor(private readonly built: URL) {}

  evaluate(question: Question): Promise<Answer> {
    return this.oneAtATime(async () => {
      this.worker ??= await this.start();
      const limitMs =
        TIME_LIMIT_MS + MORE_PER_CELL_MS * (question.sources.length * question.places.length - 1);
      const late = new AbortController();
      // An answer that came while this thread was busy is read before the immediate runs.
      const timer = setTimeout(() => setImmediate(() => late.abort()), limitMs);
      try {
        this.worker.postMessage(question);
        return (await once(this.worker, "message", { signal: late.signal }))[0] as Answer;
      } catch {
        await this.stop();
        return {
          error: late.signal.aborted ? `it ran for more than ${limitMs} ms` : "it ran out of memory",
        };
      } finally {
        clearTimeout(timer);
      }
    });
  }

  close(): Promise<void> {
    return this.oneAtATime(() => this.stop());
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(new URL("rule-worker.js", this.built), {
      env: {},
      resourceLimits: { maxOldGenerationSizeMb: 192 },
    });
    await once(worker, "message");
    worker.on("error", () => {}).unref();
    return worker;
  }

  private async stop(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  }
}
