import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { useApi } from "../api.ts";
import { Attention } from "../attention.tsx";
import { History, type Point } from "../history.tsx";
import { Badge, DestinationLink, Facts, Loaded, link, type ViewProps, When } from "../parts.tsx";
import { PauseOrResume, RetryNow } from "../repairs.tsx";
import { Mapping } from "./mapping.tsx";
import { OpenFiles } from "./open-files.tsx";

type Shown = OutputOf<"destinations/show">;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const duration = (ms: number): string => (ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`);

function Rates(props: {
  worked: number;
  tried: number;
  what: string;
  totalMs: number;
  timed: number;
  slowestMs: number;
}): JSX.Element {
  const { worked, tried, what, totalMs, timed, slowestMs } = props;
  return (
    <div class="row">
      <p class="card figure">
        <strong>{tried > 0 ? `${Math.floor((1000 * worked) / tried) / 10}%` : "–"}</strong>
        success rate: {worked} of {tried} {what}
      </p>
      <p class="card figure">
        <strong>{timed > 0 ? duration(totalMs / timed) : "–"}</strong>mean latency
      </p>
      <p class="card figure">
        <strong>{timed > 0 ? duration(slowestMs) : "–"}</strong>slowest
      </p>
    </div>
  );
}

/** Where events go out together, it is the uploads that work or fail. */
function ratesOf({ attempts, staged }: Shown, points: Point[]): JSX.Element {
  if (staged !== undefined || attempts.length > 0) {
    const own = attempts.filter(({ at }) => Date.parse(at) >= (points[0]?.at ?? 0));
    const times = own.map(({ ms }) => ms);
    const worked = own.filter((one) => one.worked).length;
    return (
      <Rates
        worked={worked}
        tried={own.length}
        what="recent uploads"
        totalMs={sum(times)}
        timed={own.length}
        slowestMs={Math.max(0, ...times)}
      />
    );
  }
  const of = (name: "delivered" | "retried" | "failed" | "calls" | "callMs"): number =>
    sum(points.map((point) => point[name]));
  return (
    <Rates
      worked={of("delivered")}
      tried={of("delivered") + of("retried") + of("failed")}
      what="attempts"
      totalMs={of("callMs")}
      timed={of("calls")}
      slowestMs={Math.max(0, ...points.map(({ slowestMs }) => slowestMs))}
    />
  );
}

function Standing({ one }: { one: Shown }): JSX.Element {
  const { queue: destination, lastError, waiting, deadLetters } = one;
  const deadline = one.attention.find((concern) => concern.deadline)?.deadline;
  return (
    <section class="card" aria-label="State">
      <Facts
        of={{
          State: <Badge status={one.state} />,
          Type: one.type ?? "one of Cartwire's own queues",
          "Hands on to": one.feeds && <DestinationLink id={one.feeds} />,
          Waiting:
            waiting > 0 ? (
              <>
                {waiting}, the oldest since <When at={one.oldestWaitingAt} />
              </>
            ) : (
              0
            ),
          Staged: one.staged,
          "Dead letters":
            deadLetters > 0 ? <a href={link("dead-letters", { queue: destination })}>{deadLetters}</a> : 0,
          "Last success": <When at={one.lastSuccessAt} />,
          "Last error": lastError ? (
            <>
              <When at={lastError.at} />
              <br />
              {lastError.detail ?? lastError.reason}{" "}
              {lastError.eventId && one.type && (
                <a href={link("event", { id: lastError.eventId })}>See the attempt</a>
              )}
            </>
          ) : (
            <span class="dim">none</span>
          ),
          "Next attempt": one.nextAttemptAt && <When at={one.nextAttemptAt} isPlanned />,
          Deadline: deadline && <When at={deadline} />,
        }}
      />
      <div class="buttons">
        {!one.paused && <RetryNow destination={destination} />}
        {one.type && <PauseOrResume destination={destination} paused={one.paused} />}
        <a class="button" href={link("events", { destination })}>
          Its events
        </a>
        {one.routed && (
          <a class="button" href={link("replay", { destination })}>
            Replay to it
          </a>
        )}
      </div>
    </section>
  );
}

export function Destination({ params: { id = "" } }: ViewProps): JSX.Element {
  const found = useApi("destinations/show", { destination: id }, 2000);
  return (
    <Loaded from={found}>
      {(one) => (
        <>
          <Attention concerns={one.attention} />
          <Standing one={one} />
          <History destination={id} summary={one.type ? (points) => ratesOf(one, points) : undefined} />
          <OpenFiles files={one.files} by="store" />
          {one.type && <Mapping destination={id} />}
        </>
      )}
    </Loaded>
  );
}
