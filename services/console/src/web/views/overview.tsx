import type { JSX } from "preact";
import { Action } from "../action.tsx";
import { post, useApi } from "../api.ts";
import { Attention } from "../attention.tsx";
import { Flow } from "../flow.tsx";
import { History } from "../history.tsx";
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

async function testAlerts(): Promise<string> {
  const { channels } = await post("alerts/test", {});
  const text = channels.map(({ channel, detail }) => `${channel}: ${detail}.`).join(" ");
  if (channels.some(({ arrived }) => !arrived)) throw new Error(text);
  return text;
}

export function Overview(): JSX.Element {
  const status = useApi("status", {}, 2000);
  return (
    <Loaded from={status}>
      {({ attention, inbox, queues, orderFiles, unrouted, storage, replayReachesBackTo }) => (
        <>
          <Attention concerns={attention} />
          {attention.length === 0 && <p class="card good">Nothing needs attention.</p>}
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
              label="order files owed"
              tone="bad"
              value={orderFiles.filter(({ owed }) => owed).length}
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
          <History />
          <Storage storage={storage} replayReachesBackTo={replayReachesBackTo} />
          <Action label="Send a test alert" about="by every channel" run={testAlerts} />
        </>
      )}
    </Loaded>
  );
}
