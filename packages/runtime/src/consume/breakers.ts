import { digestOf, isoTime, NOTIFIER_QUEUE, type QueueHealth } from "@cartwire/contracts";
import { RUNTIME_ALERTS } from "../alert-kinds.ts";
import { raiseAlert } from "../alerts.ts";
import type { Context } from "../context.ts";
import { scrub } from "../describe-error.ts";
import { Breaker, type Pass, type Track } from "./breaker.ts";
import { done, Interruption, isTrouble, type Outcome, skip, wait } from "./outcome.ts";
import { isSuspect, type RetryState, type Witness } from "./retry-state.ts";

/** One message's try at getting through. */
export interface Trial {
  /** What its versions have in common, since they would all fail alike. */
  record: string;
  eventId: string;
  state: RetryState;
  /** Set by `via`: the trouble is that partner's, and not the whole queue's. */
  blamed?: Witness;
}

export function trackOf({ failedAt }: RetryState): Track {
  return failedAt === 0 ? "fresh" : "retried";
}

/** Where the messages of a credential wait while its breaker is open. */
export function laneOfCredential(credential: string): string {
  return `held-${digestOf(credential).slice(0, 16)}`;
}

/** A queue's own breaker, and one for each credential or partner that only some of its messages need. */
export class Breakers {
  readonly main: Breaker;
  lastDeliveryAt = 0;
  lastError: QueueHealth["lastError"];
  /** The first failure since `lastDeliveryAt`. */
  firstErrorAt: string | undefined;
  private readonly byLane = new Map<string, Breaker>();

  constructor(
    private readonly context: Context,
    private readonly queue: string,
  ) {
    this.main = new Breaker(context.settings.CARTWIRE_RETRY_MS);
  }

  get all(): Breaker[] {
    return [this.main, ...this.byLane.values()];
  }

  of(credential: string | undefined): Breaker {
    return credential === undefined ? this.main : this.ofLane(laneOfCredential(credential));
  }

  ofLane(lane: string): Breaker {
    if (!lane.startsWith("held-")) return this.main;
    const breaker = this.byLane.get(lane) ?? new Breaker(this.context.settings.CARTWIRE_RETRY_MS);
    this.byLane.set(lane, breaker);
    return breaker;
  }

  /** Takes a handler's outcome. Gives the breaker of whoever is to blame for it. */
  async hear(credential: string | undefined, pass: Pass, outcome: Outcome, trial: Trial): Promise<Witness> {
    if (outcome.kind === "done") [this.lastDeliveryAt, this.firstErrorAt] = [Date.now(), undefined];
    if (isTrouble(outcome)) {
      const { reason, detail } = outcome;
      this.lastError = {
        at: isoTime(Date.now()),
        reason,
        detail: detail && scrub(detail),
        eventId: trial.eventId,
      };
      this.firstErrorAt ??= this.lastError.at;
    }
    const blamed = outcome.kind === "retry" ? trial.blamed : undefined;
    const own = await this.tell(credential, pass, blamed ? skip("not-its-fault") : outcome, trial);
    return blamed ?? own;
  }

  async via<T>(partner: string, trial: Trial, call: () => Promise<T>): Promise<T> {
    const pass = this.of(partner).admit(trackOf(trial.state));
    if (!pass) throw new Interruption(wait("partner-down", `${partner} is down, and is being probed`));

    let outcome = done("answered");
    try {
      return await call();
    } catch (error) {
      outcome = error instanceof Interruption ? error.outcome : skip("not-its-fault");
      throw error;
    } finally {
      const witness = await this.tell(partner, pass, outcome, trial);
      if (outcome.kind === "retry") trial.blamed = witness;
    }
  }

  private async tell(
    whose: string | undefined,
    pass: Pass,
    outcome: Outcome,
    trial: Trial,
  ): Promise<Witness> {
    const breaker = this.of(whose);
    const shown = this.context.config.names.nameOf("destination", this.queue);
    const name = whose === undefined ? shown : `${shown} (${whose})`;
    const wasOpen = breaker.open;
    breaker.hear(pass, outcome, isSuspect(trial.state, outcome, breaker) ? undefined : trial.record);
    if (wasOpen && !breaker.open) this.context.log.info({ queue: name }, "the destination is back");
    // An alert about the notifier would only join the queue that is stuck.
    if (!wasOpen && breaker.open && this.queue !== NOTIFIER_QUEUE) {
      const cause = `${name}: ${(outcome.detail ?? outcome.reason).replace(/\.$/, "")}. Its events wait`;
      const about = { kind: "failing", destination: this.queue } as const;
      await raiseAlert(
        this.context,
        outcome.reason === "storage"
          ? { title: RUNTIME_ALERTS.storageDown.title, detail: `${cause}.`, about }
          : {
              title: RUNTIME_ALERTS.destinationDown.title,
              scope: name,
              about,
              detail: `${cause}, and go out when it is back.`,
            },
      );
    }
    return breaker;
  }
}
