import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { ActionForm } from "../action.tsx";
import { post, useApi } from "../api.ts";
import { Attention } from "../attention.tsx";
import { Badge, Facts, Loaded, link, Table, type ViewProps, When } from "../parts.tsx";
import { DiscardRejected, ReadShop, readShop, TakeIn, takeIn } from "../repairs.tsx";
import { OpenFiles } from "./open-files.tsx";
import { Verifications } from "./verification.tsx";

type Shown = OutputOf<"stores/show">;

function Webhooks({ webhooks }: Shown): JSX.Element {
  return (
    <section class="card" aria-label="Last webhooks">
      <h2>Last webhook by topic</h2>
      {webhooks.length === 0 && <p class="dim">None has come yet.</p>}
      <Facts
        of={Object.fromEntries(
          webhooks.map(({ topic, at, eventId }) => [
            topic,
            <a key={topic} class="plain" href={link("event", { id: eventId })}>
              <When at={at} />
            </a>,
          ]),
        )}
      />
    </section>
  );
}

function Rejected({ store, rejected }: Shown): JSX.Element {
  async function addSecret(secret: string): Promise<string> {
    await post("stores/secret", { store, secret });
    return `The secret has been added. Put it into your configuration file too, or the next apply of that removes it. ${await takeIn(store)}`;
  }
  return (
    <section class="card" aria-label="Rejected requests">
      <h2>Rejected requests</h2>
      {rejected.length === 0 ? (
        <p class="dim">None is kept.</p>
      ) : (
        <>
          <Facts
            of={Object.fromEntries(
              rejected.map(({ reason, count, lastAt }) => [
                reason,
                <span key={reason}>
                  {count}, the last at <When at={lastAt} />
                </span>,
              ]),
            )}
          />
          <ActionForm
            field="The shop's webhook secret"
            type="password"
            label="Add and take in"
            run={addSecret}
          />
          <div class="buttons">
            <TakeIn store={store} />
            <DiscardRejected store={store} />
          </div>
        </>
      )}
    </section>
  );
}

function Subscriptions({ store, provider, subscriptions, polls }: Shown): JSX.Element {
  const canSync = provider === "shopify" && polls !== undefined;
  return (
    <section class="card" aria-label="Subscriptions">
      <h2>Subscriptions</h2>
      {subscriptions ? (
        <>
          <Facts of={{ Address: subscriptions.url, Topics: subscriptions.topics.join(", ") }} />
          <p class="dim">
            Cartwire has made these, and each reconciliation restores one that has been deleted.
          </p>
          <ReadShop store={store} job="sync-webhooks" />
        </>
      ) : (
        <>
          <p class="dim">Cartwire has made none, so it cannot tell which ones the shop has.</p>
          {canSync && (
            <ActionForm
              field="Cartwire's public address"
              type="url"
              label="Subscribe"
              run={(url) => readShop({ store, job: "sync-webhooks", url })}
            />
          )}
        </>
      )}
    </section>
  );
}

function Polls({ store, polls }: Shown): JSX.Element {
  return (
    <>
      <h2>Polls and reconciliation</h2>
      {polls ? (
        <Table label="Polls" columns={["Job", "Runs", "State", "Last success", "Last error", "Actions"]}>
          {polls.map(({ job, minutes, lastSuccessAt, lastError, failingSince }) => (
            <tr key={job}>
              <th scope="row">{job}</th>
              <td>{minutes > 0 ? `every ${minutes} min` : "by command"}</td>
              <td>
                <Badge status={failingSince ? "failing" : lastSuccessAt ? "done" : "not run"} />
              </td>
              <td>
                <When at={lastSuccessAt} />
              </td>
              <td class="wrap">
                {lastError ? (
                  <span>
                    <When at={lastError.at} /> {lastError.detail}
                  </span>
                ) : (
                  "–"
                )}
              </td>
              <td class="actions">
                <ReadShop store={store} job={job === "checkouts" ? job : "reconcile"} />
              </td>
            </tr>
          ))}
        </Table>
      ) : (
        <p class="card dim">It has no admin block, so a webhook that never came cannot be fetched.</p>
      )}
    </>
  );
}

export function Store({ params: { id = "" } }: ViewProps): JSX.Element {
  const found = useApi("stores/show", { store: id }, 3000);
  return (
    <Loaded from={found}>
      {(one) => (
        <>
          <p class="buttons">
            <span class="dim">
              {one.provider} · {one.domain}
            </span>
            <a class="button" href={link("events", { store: one.store })}>
              Its events
            </a>
            <a class="button" href={link("replay", { store: one.store })}>
              Replay them
            </a>
          </p>
          <Attention concerns={one.attention} />
          <div class="row">
            <Webhooks {...one} />
            <Rejected {...one} />
            <Subscriptions {...one} />
          </div>
          <Polls {...one} />
          <OpenFiles files={one.files} by="destination" />
          <Verifications store={one.store} found={one.verifications} />
        </>
      )}
    </Loaded>
  );
}
