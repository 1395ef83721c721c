import type { JSX } from "preact";
import { useApi } from "../api.ts";
import { Badge, Loaded, link, Reply, Time, toneOf, type ViewProps } from "../parts.tsx";
import { Whereabouts } from "./search.tsx";

/** Indents JSON as text. Parsing it would round long ids. */
function indent(json: string): string {
  let depth = 0;
  const line = (): string => `\n${"  ".repeat(Math.min(depth, 64))}`;
  return json.replace(/"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|\s+/g, (token) => {
    if (token === "{" || token === "[") depth += 1;
    if (token === "}" || token === "]") depth = Math.max(0, depth - 1);
    if ("{[,".includes(token)) return token + line();
    return "}]".includes(token) ? line() + token : token === ":" ? ": " : token.trim();
  });
}

export function EventTimeline({ params }: ViewProps): JSX.Element {
  const event = useApi("events/show", { id: params.id ?? "" }, 5000);
  return (
    <Loaded from={event}>
      {(one) => (
        <div class="row">
          <div>
            <section class="card">
              <h2>
                {one.event ?? one.topic} {one.name ?? one.entityId}
              </h2>
              <dl>
                <dt>Store</dt>
                <dd>{one.store}</dd>
                <dt>Received</dt>
                <dd>
                  <Time at={one.receivedAt} /> {one.origin && `by ${one.origin}`}
                </dd>
                <dt>Entity</dt>
                <dd>
                  {one.entityId ? (
                    <a href={link("events", { query: one.entityId })}>All events of {one.entityId}</a>
                  ) : (
                    "unknown"
                  )}
                </dd>
                <dt>Correlation id</dt>
                <dd>{one.correlationId}</dd>
                <dt>Where it stands</dt>
                <dd>
                  <Whereabouts of={one} />
                </dd>
              </dl>
            </section>
            <section class="card">
              <h2>Timeline</h2>
              {one.steps.length === 0 && <p class="dim">The router has not reached it yet.</p>}
              <ol class="timeline">
                {one.steps.map((step, index) => (
                  <li key={index} class={toneOf(step.outcome)}>
                    <div>
                      <strong>{step.queue}</strong> <Badge status={step.outcome} /> {step.reason}
                    </div>
                    <div class="dim">
                      <Time at={step.at} /> {step.attempt !== undefined && `· attempt ${step.attempt}`}{" "}
                      {step.ms !== undefined && `· ${step.ms} ms`}
                    </div>
                    {step.calls?.map(({ call, status, ms }, number) => (
                      <code key={number}>
                        {call} → {status ?? "no answer"} in {ms} ms
                      </code>
                    ))}
                    {step.detail && <div>{step.detail}</div>}
                    {step.reply && <Reply text={step.reply} />}
                    {step.wouldSend && <Reply text={step.wouldSend} label="What would have been sent" />}
                  </li>
                ))}
              </ol>
            </section>
          </div>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard. */}
          <section class="card scroll payload" aria-label="Payload" tabIndex={0}>
            <h2>Payload</h2>
            {one.payload ? (
              <pre>{indent(one.payload)}</pre>
            ) : (
              <p class="dim">It has aged out or been erased.</p>
            )}
          </section>
        </div>
      )}
    </Loaded>
  );
}
