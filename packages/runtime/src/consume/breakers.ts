import { NOTIFIER_QUEUE } from "@cartwire/contracts";
import { RUNTIME_ALERTS } from "../alert-kinds.ts";
import { raiseAlert } from "../alerts.ts";
import type { Context } from "../context.ts";
import { Breaker, type Pass } from "./breaker.ts";
import { done, Interruption, type Outcome, skip, wait } from "./outcome.ts";

/** A queue's own breaker, and one for each partner that only some of its messages need. */
export class Breakers {
  readonly main: Breaker;
  private readonly partners = new Map<string, Breaker>();

  constructor(
    private readonly context: Context,
    private readonly queue: string,
  ) {
    this.main = new Breaker(context.settings.CARTWIRE_RETRY_MS);
  }

  get anyOpen(): boolean {
    return [this.main, ...this.partners.values()].some(({ open }) => open);
  }

  /** Takes a handler's outcome. Gives the time of the last success of whoever is to blame for it. */
  async record(pass: Pass, outcome: Outcome): Promise<number> {
    const partner =
      outcome.kind === "retry" && outcome.partner ? this.partners.get(outcome.partner) : undefined;
    await this.tell(this.main, this.queue, pass, partner ? skip("not-its-fault") : outcome);
    return (partner ?? this.main).lastSuccessAt;
  }

  async via<T>(partner: string, call: () => Promise<T>): Promise<T> {
    const breaker = this.partners.get(partner) ?? new Breaker(this.context.settings.CARTWIRE_RETRY_MS);
    this.partners.set(partner, breaker);
    const pass = breaker.admit();
    if (!pass) throw new Interruption(wait("partner-down", `${partner} is down, and is being probed`));

    let outcome = done("answered");
    try {
      return await call();
    } catch (error) {
      outcome = error instanceof Interruption ? error.outcome : skip("not-its-fault");
      throw outcome.kind === "retry"
        ? new Interruption({ ...outcome, partner }, (error as Interruption).inDoubt)
        : error;
    } finally {
      await this.tell(breaker, `${this.queue} (${partner})`, pass, outcome);
    }
  }

  private async tell(breaker: Breaker, name: string, pass: Pass, outcome: Outcome): Promise<void> {
    const wasOpen = breaker.open;
    breaker.record(pass, outcome);
    if (wasOpen && !breaker.open) this.context.log.info({ queue: name }, "the destination is back");
    // An alert about the notifier would only join the queue that is stuck.
    if (wasOpen || !breaker.open || this.queue === NOTIFIER_QUEUE) return;
    await raiseAlert(this.context, {
      title: RUNTIME_ALERTS.destinationDown.title,
      scope: name,
      detail: `${name}: ${outcome.detail ?? outcome.reason}. Its events wait, and go out when it is back.`,
    });
  }
}
