import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { SECOND } from "@cartwire/contracts";
import pLimit from "p-limit";

const TIME_LIMIT_MS = SECOND;

export interface Question {
  source: string;
  /** JSON. */
  input: string;
  variables: Record<string, string>;
}

/** `json` is undefined if the expression gives nothing. */
export type Answer = { json: string | undefined } | { error: string };

/** Runs expressions in a thread that can be ended, since JSONata's own time limit cannot stop a regular expression. */
export class Evaluator {
  private readonly oneAtATime = pLimit(1);
  private worker: Worker | undefined;

  constructor(private readonly built: URL) {}

  evaluate(question: Question): Promise<Answer> {
    return this.oneAtATime(async () => {
      this.worker ??= await this.start();
      const late = new AbortController();
      // An answer that came while this thread was busy is read before the immediate runs.
      const timer = setTimeout(() => setImmediate(() => late.abort()), TIME_LIMIT_MS);
      try {
        this.worker.postMessage(question);
        return (await once(this.worker, "message", { signal: late.signal }))[0] as Answer;
      } catch {
        await this.stop();
        return {
          error: late.signal.aborted ? `it ran for more than ${TIME_LIMIT_MS} ms` : "it ran out of memory",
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
