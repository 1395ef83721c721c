import type { InputOf } from "@cartwire/operations";
import { count, describeExports, describeRetaken, inPages } from "@cartwire/operations/words";
import type { JSX } from "preact";
import { Action } from "./action.tsx";
import { post } from "./api.ts";

// The buttons that mend something. Each stands on the overview, and on the page of what it mends.

export function RetryNow({
  destination,
  isPrimary,
}: {
  destination: string;
  isPrimary?: boolean;
}): JSX.Element {
  async function run(): Promise<string> {
    const { text, failed } = describeExports(
      await inPages((cursor) => post("destinations/retry", { destination, cursor })),
    );
    if (failed) throw new Error(text);
    return text;
  }
  return <Action label="Retry now" about={destination} isPrimary={isPrimary} run={run} />;
}

export function PauseOrResume({
  destination,
  paused,
}: {
  destination: string;
  paused: boolean;
}): JSX.Element {
  async function run(): Promise<string> {
    await post(paused ? "destinations/resume" : "destinations/pause", { destination });
    return `${destination} is ${paused ? "running" : "paused"}.`;
  }
  return <Action label={paused ? "Resume" : "Pause"} about={destination} isPrimary={paused} run={run} />;
}

export function ResolveLetters(props: {
  action: "retry" | "discard";
  which: InputOf<"dead-letters/retry">;
  about: string;
  onDone?(): void;
}): JSX.Element {
  const { action, which, about } = props;
  async function run(): Promise<string> {
    const { letters } = await inPages(async (cursor) => {
      const { items, next } = await post(`dead-letters/${action}`, { ...which, cursor });
      return { letters: items.length, next };
    });
    props.onDone?.();
    return `${action === "retry" ? "Queued" : "Discarded"} ${count(letters, "dead letter")}.`;
  }
  const scope = which.all ? " all" : "";
  if (action === "retry") return <Action label={`Retry${scope}`} about={about} run={run} />;
  return (
    <Action
      label={`Discard${scope}`}
      about={about}
      confirm={`Discard${scope} ${about}, for good?`}
      run={run}
    />
  );
}

export function RetryEvents(props: {
  ids: string[];
  destination?: string;
  about: string;
  onDone?(): void;
}): JSX.Element {
  const { ids, destination, about } = props;
  async function run(): Promise<string> {
    const { deadLetters, waiting } = await post("events/retry", { ids, destination });
    props.onDone?.();
    if (deadLetters + waiting === 0)
      return "Nothing of that is a dead letter or waits after a failure. A replay routes it again.";
    return `Trying again: ${count(deadLetters, "dead letter")}, and ${waiting} that waited.`;
  }
  return <Action label="Retry" about={about} disabled={ids.length === 0} run={run} />;
}

export async function takeIn(store: string): Promise<string> {
  return describeRetaken(await inPages((cursor) => post("rejected/retry", { store, cursor }))).join(" ");
}

export function TakeIn({ store }: { store: string }): JSX.Element {
  return <Action label="Take in" about={`the rejected requests of ${store}`} run={() => takeIn(store)} />;
}

export function DiscardRejected({ store }: { store: string }): JSX.Element {
  async function run(): Promise<string> {
    const { discarded } = await inPages((cursor) => post("rejected/discard", { store, cursor }));
    return `Discarded ${count(discarded, "rejected request")}.`;
  }
  const about = `the rejected requests of ${store}`;
  return (
    <Action
      label="Discard"
      about={about}
      confirm={`Discard ${about}? Genuine ones would be lost.`}
      run={run}
    />
  );
}

type ShopJob = InputOf<"stores/read">;

const JOBS: Record<ShopJob["job"], string> = {
  checkouts: "Poll now",
  reconcile: "Reconcile now",
  verify: "Verify",
  "sync-webhooks": "Check and restore",
};

export async function readShop(request: ShopJob): Promise<string> {
  const { results } = await post("stores/read", request);
  const error = results.find((one) => one.error)?.error;
  if (error) throw new Error(`${request.store}: ${error}`);
  const lines = results.map(({ counts, note }) =>
    [...Object.entries(counts).map(([name, amount]) => `${amount} ${name}`), ...(note ? [note] : [])].join(
      ", ",
    ),
  );
  return `${request.store}: ${lines.join("; ")}.`;
}

export function ReadShop(request: ShopJob): JSX.Element {
  const about = [request.store, request.day ?? request.since].filter(Boolean).join(" ");
  return <Action label={JOBS[request.job]} about={about} run={() => readShop(request)} />;
}

export async function releaseOrphans(queue: string, destination?: string): Promise<string> {
  for (let total = 0; ; ) {
    const continues = total > 0;
    const { events, more } = await (destination
      ? post("orphans/move", { queue, destination, continues })
      : post("orphans/purge", { queue, continues }));
    total += events;
    if (!more)
      return destination
        ? `Moved ${count(total, "event")} to ${destination}.`
        : `Deleted ${count(total, "event")}.`;
  }
}
