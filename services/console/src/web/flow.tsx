import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { DestinationLink, link, toneOf } from "./parts.tsx";

type Queue = OutputOf<"status">["queues"][number];

const [WIDTH, HEIGHT, GAP_X, GAP_Y] = [204, 54, 44, 16];

function wordsOf({ state, waiting, deadLetters }: Queue): string {
  return [
    state !== "waiting" && state !== "dead-letters" && state.replace("-", " "),
    waiting > 0 && `${waiting} waiting`,
    deadLetters > 0 && `${deadLetters} dead`,
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Each destination stands one column after the last of those that feed it. */
function layOut(queues: Queue[]): { columns: Queue[][]; edges: [string, string][] } {
  const destinations = queues.filter(({ type }) => type);
  const stages = queues
    .map(({ queue }) => queue)
    .filter((name) => destinations.some(({ stage }) => stage === name));
  const sourceOf = ({ stage = "" }: Queue): string => (stages.includes(stage) ? stage : "router");
  const edges = destinations.flatMap((one): [string, string][] => [
    ...(one.routed ? [[sourceOf(one), one.queue] as [string, string]] : []),
    ...(one.feeds ? [[one.queue, one.feeds] as [string, string]] : []),
  ]);
  for (const stage of stages) edges.push(["router", stage]);

  const depthOf = (name: string): number =>
    name === "router"
      ? 0
      : 1 + Math.max(0, ...edges.filter(([, to]) => to === name).map(([from]) => depthOf(from)));
  const columns: Queue[][] = [];
  for (const one of queues.filter(
    ({ queue, type }) => type || queue === "router" || stages.includes(queue),
  )) {
    const depth = depthOf(one.queue);
    columns[depth] = [...(columns[depth] ?? []), one].sort(
      (a, b) => Number(Boolean(b.feeds || !b.type)) - Number(Boolean(a.feeds || !a.type)),
    );
  }
  return { columns, edges };
}

export function Flow({ queues }: { queues: Queue[] }): JSX.Element {
  const { columns, edges } = layOut(queues);
  const top = 44;
  const nodes = new Map(
    columns.flatMap((column, x) =>
      column.map((one, y) => [one.queue, { one, x: x * (WIDTH + GAP_X), y: top + y * (HEIGHT + GAP_Y) }]),
    ),
  );
  const height = top + Math.max(...columns.flatMap((column) => column.length)) * (HEIGHT + GAP_Y);

  /** One that passes other columns arches over them. */
  function path([from, to]: [string, string]): JSX.Element | null {
    const [a, b] = [nodes.get(from), nodes.get(to)];
    if (!a || !b) return null;
    const [x1, y1, x2, y2] = [a.x + WIDTH, a.y + HEIGHT / 2, b.x, b.y + HEIGHT / 2];
    const lane = top - (x2 - x1) / 24;
    const curve = (fromX: number, fromY: number, toY: number): string =>
      `C${fromX + GAP_X / 2},${fromY} ${fromX + GAP_X / 2},${toY} ${fromX + GAP_X},${toY}`;
    const shape =
      x2 - x1 > GAP_X
        ? `${curve(x1, y1, lane)} H${x2 - GAP_X} ${curve(x2 - GAP_X, lane, y2)}`
        : curve(x1, y1, y2);
    const isBusy = Date.now() - Date.parse(b.one.lastSuccessAt ?? "") < 10_000;
    return <path key={from + to} class={isBusy ? "busy" : undefined} d={`M${x1},${y1} ${shape}`} />;
  }

  return (
    <>
      <svg
        class="flow"
        viewBox={`-2 0 ${Math.max(5, columns.length) * (WIDTH + GAP_X) - GAP_X + 4} ${height}`}
      >
        <title>The way of events from the router to the destinations</title>
        {edges.map(path)}
        {[...nodes.values()].map(({ one, x, y }) => (
          <a key={one.queue} href={link("destination", { id: one.queue })}>
            <g class={toneOf(one.state)} transform={`translate(${x} ${y})`}>
              <rect width={WIDTH} height={HEIGHT} rx={8} />
              <circle cx={16} cy={19} r={4} />
              <text class="name" x={28} y={24}>
                {one.queue.length > 21 ? `${one.queue.slice(0, 20)}…` : one.queue}
              </text>
              <text x={12} y={43}>
                {wordsOf(one)}
              </text>
            </g>
          </a>
        ))}
      </svg>
      <ul class="flow-list">
        {[...nodes.values()].map(({ one }) => (
          <li key={one.queue}>
            <DestinationLink id={one.queue} /> <span class={toneOf(one.state)}>{wordsOf(one)}</span>
          </li>
        ))}
      </ul>
    </>
  );
}
