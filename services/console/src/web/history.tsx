import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useApi } from "./api.ts";
import { Chart, type Series } from "./chart.tsx";

export type Point = OutputOf<"history">["points"][number];

const RANGES = [
  { label: "1 hour", minutes: 60, step: 1, per: "minute" },
  { label: "1 day", minutes: 1440, step: 15, per: "15 minutes" },
  { label: "1 week", minutes: 7 * 1440, step: 120, per: "2 hours" },
  { label: "30 days", minutes: 30 * 1440, step: 360, per: "6 hours" },
] as const;
type Range = (typeof RANGES)[number];

const COLORS = {
  received: "#4c82f7",
  delivered: "#22a06b",
  retried: "#d98a0b",
  failed: "#e5484d",
  backlog: "#d98a0b",
};

interface Props {
  destination?: string;
  /** What stands above the charts. */
  summary?(points: Point[]): JSX.Element;
}

function Charts({
  destination,
  summary,
  range: { minutes, step, per },
}: Props & { range: Range }): JSX.Element {
  const { data, error } = useApi("history", { minutes, step, destination }, step === 1 ? 2000 : 60_000);
  if (!data) return <p class={error ? "card bad" : "dim"}>{error ?? "Loading…"}</p>;
  const { points } = data;
  const times = points.map(({ at }) => at);
  const series = (label: keyof typeof COLORS): Series => ({
    label,
    color: COLORS[label],
    values: points.map((point) => point[label]),
  });
  /** Drawn only around its peaks, since a red line along zero would look like trouble. */
  const trouble = (label: "retried" | "failed"): Series => ({
    ...series(label),
    values: points.map((point, index) =>
      points.slice(Math.max(0, index - 1), index + 2).some((near) => near[label] > 0) ? point[label] : null,
    ),
  });
  const latency = points.map(({ calls, callMs }) => (calls > 0 ? Math.round(callMs / calls) : null));
  return (
    <>
      {summary?.(points)}
      <div class="row">
        <Chart
          title={`Events per ${per}`}
          times={times}
          series={[
            ...(destination ? [] : [series("received")]),
            series("delivered"),
            trouble("retried"),
            trouble("failed"),
          ]}
        />
        {destination && points.some(({ calls }) => calls > 0) && (
          <Chart
            title="Mean time of a call, in ms"
            times={times}
            series={[{ label: "ms", color: COLORS.received, values: latency }]}
          />
        )}
        <Chart title="Backlog" times={times} series={[series("backlog")]} />
      </div>
    </>
  );
}

export function History(props: Props): JSX.Element {
  const [range, setRange] = useState<Range>(RANGES[0]);
  return (
    <section aria-label="History">
      <div class="buttons ranges">
        {RANGES.map((one) => (
          <button key={one.label} type="button" aria-pressed={one === range} onClick={() => setRange(one)}>
            {one.label}
          </button>
        ))}
      </div>
      <Charts key={range.label} {...props} range={range} />
    </section>
  );
}
