import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import uPlot from "uplot";

export interface Series {
  label: string;
  color: string;
  values: (number | null)[];
}

/** Greys that read on both themes, since a canvas does not follow the style sheet. */
const AXIS = { stroke: "#858d9b", grid: { stroke: "#858d9b26", width: 1 }, ticks: { show: false } };

/** A value without a neighbour makes no line, so it gets a dot. */
function lonePoints({ data }: uPlot, series: number): number[] {
  const values = [...(data[series] ?? [])];
  return values.flatMap((value, index) =>
    value !== null && (values[index - 1] ?? values[index + 1] ?? null) === null ? index : [],
  );
}

export function Chart({
  title,
  times,
  series,
}: {
  title: string;
  times: number[];
  series: Series[];
}): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const data: uPlot.AlignedData = [times.map((ms) => ms / 1000), ...series.map(({ values }) => values)];

  useEffect(() => {
    const element = box.current as HTMLDivElement;
    const isDays = (times.at(-1) ?? 0) - (times[0] ?? 0) > 2 * 86_400_000;
    const part = (seconds: number | null, from: number, to: number): string =>
      seconds ? new Date(1000 * seconds).toISOString().slice(from, to).replace("T", " ") : "–";
    const clock = (seconds: number): string => (isDays ? part(seconds, 5, 10) : part(seconds, 11, 16));
    const options: uPlot.Options = {
      width: element.clientWidth,
      height: 170,
      tzDate: (seconds) => uPlot.tzDate(new Date(1000 * seconds), "Etc/UTC"),
      cursor: { drag: { x: false } },
      scales: { y: { range: (_, __, max) => [0, Math.max(5, 1.1 * max)] } },
      axes: [
        {
          ...AXIS,
          values: (_, ticks) => ticks.map(clock),
          ...(isDays && { incrs: [1, 2, 7, 14].map((days) => days * 86_400) }),
        },
        { ...AXIS, size: 45 },
      ],
      series: [
        { label: "at", value: (_, seconds) => part(seconds, isDays ? 5 : 11, 16) },
        ...series.map(({ label, color }) => ({
          label,
          stroke: color,
          fill: `${color}1c`,
          width: 2,
          points: { show: false, filter: lonePoints },
        })),
      ],
    };
    plot.current = new uPlot(options, data, element);
    const resizing = new ResizeObserver(() =>
      plot.current?.setSize({ width: element.clientWidth, height: 170 }),
    );
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      plot.current?.destroy();
    };
  }, []);
  useEffect(() => plot.current?.setData(data), [times]);

  return (
    <section class="card chart">
      <h2>{title}</h2>
      <div ref={box} />
    </section>
  );
}
