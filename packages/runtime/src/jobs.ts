import { randomUUID } from "node:crypto";
import {
  decodeJson,
  isoTime,
  JOBS,
  Job,
  type JobRecord,
  type JobSpec,
  SECOND,
  toKeys,
  toNames,
} from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";
import { consume } from "./consume/consume.ts";
import { enqueue } from "./consume/enqueue.ts";
import { done, type Outcome, skip, wait } from "./consume/outcome.ts";
import type { Context } from "./context.ts";
import { describeError } from "./describe-error.ts";
import { sleep } from "./scope.ts";

export interface JobRun {
  /** When it was first taken up. A job that is run again after a crash sees the same time. */
  startedAt: number;
  progress(done: number, total: number): void;
}

/** The service's side of a command such as `export run`. */
export function serveJobs<Request, Result>(
  context: Context,
  spec: JobSpec<Request, Result>,
  run: (request: Request, job: JobRun) => Promise<Result>,
): void {
  consume(context, {
    queue: spec.queue,
    longRunning: true,
    read: (data) => {
      const head = decodeJson(Job, data);
      return { head, request: spec.request.parse(head.request) };
    },
    handle: ({ head }) => handleJob(context, spec, head, run),
  });
}

/** For a service whose jobs share a queue with other messages. */
export async function handleJob<Request, Result>(
  context: Context,
  spec: JobSpec<Request, Result>,
  head: Job,
  run: (request: Request, job: JobRun) => Promise<Result>,
): Promise<Outcome> {
  const jobs = await context.broker.bucket(JOBS);
  const record = await jobs.update(head.eventId, (before = { state: "withdrawn" }) =>
    before.state === "waiting" ? { state: "running", startedAt: isoTime(context.clock.now()) } : before,
  );
  if (record.state !== "running") return skip(`job-${record.state}`);

  let reporting: Promise<unknown> | undefined;
  const progress = (done: number, total: number): void => {
    reporting ??= jobs
      .put(head.eventId, { ...record, progress: { done, total } })
      .catch(() => {})
      .finally(() => {
        reporting = undefined;
      });
  };
  await context.config.refresh();
  const { names } = context.config;
  const job = { startedAt: Date.parse(record.startedAt ?? ""), progress };
  const end = await run(toKeys(names, spec.request, spec.request.parse(head.request)), job).then(
    (result): JobRecord => ({ state: "done", result: toNames(names, spec.result, result) }),
    (error: unknown): JobRecord => ({ state: "failed", error: describeError(error) }),
  );
  await reporting;
  if (context.scope.signal.aborted) return wait("shutting-down", undefined, 0);
  await jobs.put(head.eventId, end);
  return done(`job-${end.state}`);
}

export interface JobOptions {
  /** A job that no service has taken up by then is withdrawn, so that it cannot run later by surprise. */
  startWithinMs?: number;
  onProgress?(done: number, total: number): void;
}

/** The command's side: queues the job and waits for its result. */
export async function runJob<Request, Result>(
  broker: Broker,
  spec: JobSpec<Request, Result>,
  request: Request,
  { startWithinMs = 15 * SECOND, onProgress }: JobOptions = {},
): Promise<Result> {
  const id = randomUUID();
  const jobs = await broker.bucket(JOBS);
  await jobs.put(id, { state: "waiting" });
  const job: Job = { eventId: id, correlationId: id, event: "job", request };
  await enqueue(broker, spec.queue, JSON.stringify(job), id);

  const startBy = Date.now() + startWithinMs;
  for (;;) {
    const { state, progress, result, error } = await jobs.update(id, (record = { state: "withdrawn" }) =>
      record.state === "waiting" && Date.now() > startBy ? { state: "withdrawn" } : record,
    );
    if (state === "done") return spec.result.parse(result);
    if (state === "failed") throw new Error(error);
    if (state === "withdrawn") throw new Error(`No ${spec.service} took up the job. Is one running?`);
    if (progress) onProgress?.(progress.done, progress.total);
    await sleep(50);
  }
}
