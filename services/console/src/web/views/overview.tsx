import type { JSX } from "preact";
import { useApi } from "../api.ts";
import { Chart } from "../chart.tsx";
import { Flow } from "../flow.tsx";
import { Loaded, link } from "../parts.tsx";
import { Storage } from "../storage.tsx";

function Figure({
  label,
  value,
  href,
  tone,
}: {
  label: string;
  value: number;
  href: string;
  tone?: string;
}): JSX.Element {
  return (
    <a class="card figure" href={href}>
      <strong class={value > 0 ? tone : undefined}>{value.toLocaleString("en")}</strong>
      {label}
    </a>
  );
}

export function Overview(): JSX.Element {
  const status = useApi("status", {}, 2000);
  const points = useApi("history", {}, 5000).data?.points;
  const times = points?.map(({ at }) => at) ?? [];
  const series = (label: "received" | "delivered" | "failed" | "backlog", color: string) => ({
    label,
    color,
    values: points?.map((point) => point[label]) ?? [],
  });
  return (
    <Loaded from={status}>
      {({ inbox, queues, orderFiles, unrouted, storage, replayReachesBackTo }) => (
        <>
          <div class="row">
            <Figure label="events in the inbox" value={inbox} href={link("events")} />
            <Figure
              label="waiting"
              tone="warn"
              value={queues.reduce((sum, one) => sum + one.waiting, 0)}
              href={link("destinations")}
            />
            <Figure
              label="dead letters"
              tone="bad"
              value={queues.reduce((sum, one) => sum + one.deadLetters, 0)}
              href={link("dead-letters")}
            />
            <Figure
              label="unsent order files"
              tone="bad"
              value={orderFiles.filter(({ unsent }) => unsent).length}
              href={link("order-files")}
            />
            <Figure
              label="events without a route"
              tone="warn"
              value={unrouted.reduce((sum, one) => sum + one.events, 0)}
              href={link("events", { status: "skipped" })}
            />
          </div>
          <section class="card">
            <h2>Flow</h2>
            <Flow queues={queues} />
            {!queues.some(({ type }) => type) && (
              <p class="dim">There is no destination yet. Add one, and run cartwire config apply.</p>
            )}
          </section>
          {points && (
            <div class="row">
              <Chart
                title="Events per minute"
                times={times}
                series={[
                  series("received", "#4c82f7"),
                  series("delivered", "#22a06b"),
                  series("failed", "#e5484d"),
                ]}
              />
              <Chart title="Backlog" times={times} series={[series("backlog", "#d98a0b")]} />
            </div>
          )}
          <Storage storage={storage} replayReachesBackTo={replayReachesBackTo} />
        </>
      )}
    </Loaded>
  );
}
