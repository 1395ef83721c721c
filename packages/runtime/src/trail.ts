import { randomUUID } from "node:crypto";
import { isoTime, TRAIL, type Tracking, type TrailStep } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";
import type { Clock } from "./clock.ts";
import { scrub } from "./describe-error.ts";

const MAX_BATCH = 400;

export type Step = Omit<TrailStep, keyof Tracking | "at">;

interface Batch {
  steps: TrailStep[];
  written: Promise<void>;
}

/** Steps that come in while one write is under way share the next, so a busy system pays few fsyncs for them. */
export class Trail {
  private filling: Batch | undefined;
  private previous: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly broker: Broker,
    private readonly clock: Clock,
  ) {}

  /** Resolves when the step is on disk. */
  record({ eventId, correlationId, store, event, entityId: id }: Tracking, step: Step): Promise<void> {
    if (!this.filling || this.filling.steps.length >= MAX_BATCH) this.filling = this.nextBatch();
    const at = isoTime(this.clock.now());
    const detail = step.detail && scrub(step.detail);
    // A raw event's id is a field of a payload that we know nothing about.
    const entityId = event === "raw.received" ? undefined : id;
    this.filling.steps.push({ at, eventId, correlationId, store, event, entityId, ...step, detail });
    return this.filling.written;
  }

  private nextBatch(): Batch {
    const steps: TrailStep[] = [];
    const written = this.previous.then(async () => {
      if (this.filling?.steps === steps) this.filling = undefined;
      await this.broker.publish(TRAIL, "steps", JSON.stringify(steps), { id: randomUUID() });
    });
    this.previous = written.catch(() => {});
    return { steps, written };
  }
}
