import type { OutputOf } from "@cartwire/operations";
import { explain } from "@cartwire/operations/words";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { indentMessage } from "../indent.ts";
import { Badge, Reply, Time, toneOf } from "../parts.tsx";

type Step = OutputOf<"events/show">["steps"][number];

/** An outage makes hundreds of attempts that are all alike. */
const [FIRST_SHOWN, LAST_SHOWN] = [6, 8];

function Entry({ step }: { step: Step }): JSX.Element {
  const { calls = [], exchanges = [] } = step;
  return (
    <li class={toneOf(step.outcome)}>
      <div>
        <strong>{step.queue}</strong> <Badge status={step.outcome} /> {step.reason}
      </div>
      <div class="dim">
        <Time at={step.at} /> {step.attempt !== undefined && `· attempt ${step.attempt}`}{" "}
        {step.ms !== undefined && `· ${step.ms} ms`}
      </div>
      {calls.map(({ call, status, ms }, number) => (
        <code key={number}>
          {call} → {status ?? "no answer"} in {ms} ms
        </code>
      ))}
      <div>{step.detail ?? explain(step.reason)}</div>
      {step.reply && <Reply text={step.reply} />}
      {step.wouldSend && <Reply text={step.wouldSend} label="What would have been sent" />}
      {exchanges.map(({ request, reply }, number) => (
        <details key={number}>
          <summary>
            Request and reply{exchanges.length > 1 && ` ${number + 1} of ${exchanges.length}`}
          </summary>
          <pre>{indentMessage(request)}</pre>
          <pre>{reply ? indentMessage(reply) : "No answer."}</pre>
        </details>
      ))}
    </li>
  );
}

export function Timeline({ steps }: { steps: Step[] }): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const isHidden = (step: Step, index: number): boolean =>
    !showsAll && step.outcome === "retry" && index >= FIRST_SHOWN && index < steps.length - LAST_SHOWN;
  const hidden = steps.filter(isHidden).length;
  return (
    <section class="card" aria-label="Timeline">
      <h2>Timeline</h2>
      {steps.length === 0 && <p class="dim">The router has not reached it yet.</p>}
      <ol class="timeline">
        {steps.map((step, index) => !isHidden(step, index) && <Entry key={index} step={step} />)}
      </ol>
      {hidden > 0 && (
        <div class="buttons">
          <button type="button" onClick={() => setShowsAll(true)}>
            Show {hidden} more retries
          </button>
        </div>
      )}
    </section>
  );
}
