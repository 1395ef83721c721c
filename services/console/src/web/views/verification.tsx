import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { link, Table, Time } from "../parts.tsx";

export type Verification = OutputOf<"verifications">["items"][number];
type Tally = Verification["shop"];

/** For a cell of the grid: the sign, and what it says. Only a day without open questions gets the tick. */
export function verdictOf(
  found: Verification | undefined,
  destination: string,
): { sign: string; text: string; isBad: boolean } {
  const states = found?.destinations.find((one) => one.destination === destination)?.states;
  if (!found || !states) return { sign: "", text: "not verified", isBad: false };
  if (states.unexplained.orders > 0)
    return { sign: "?", text: `${states.unexplained.orders} unexplained`, isBad: true };
  if (found.error) return { sign: "?", text: "the shop could not be read", isBad: true };
  if (states.dead.orders > 0)
    return { sign: "?", text: `${states.dead.orders} in dead letters`, isBad: true };
  return { sign: "✓", text: found.source === "shop" ? "verified" : "verified from the inbox", isBad: false };
}

function Row({ name, state, tally }: { name: string; state: string; tally: Tally }): JSX.Element {
  return (
    <tr>
      <th scope="row">{name}</th>
      <td class={state === "unexplained" || state === "dead" ? "bad" : undefined}>{state}</td>
      <td>{tally.orders}</td>
      <td>
        {Object.entries(tally.totals)
          .map(([currency, sum]) => `${sum} ${currency}`)
          .join(", ")}
      </td>
    </tr>
  );
}

export function VerificationDetails({ found }: { found: Verification }): JSX.Element {
  return (
    <>
      <p class="dim">
        The orders of {found.store} on {found.day} (UTC), as verified at <Time at={found.checkedAt} />.{" "}
        {found.notes.join(" ")} {found.error}
      </p>
      <Table label="Orders of the chosen day" columns={["Where", "State", "Orders", "Total"]}>
        <Row name={`The ${found.source}`} state="" tally={found.shop} />
        {found.destinations.flatMap(({ destination, states }) =>
          Object.entries(states)
            .filter(([, { orders }]) => orders > 0)
            .map(([state, tally]) => (
              <Row key={destination + state} name={destination} state={state} tally={tally} />
            )),
        )}
      </Table>
      {found.examples.map(({ order, destination, detail }) => (
        <p key={order + destination} class="bad">
          <a href={link("search", { query: order, store: found.store })}>Order {order}</a> to {destination}:{" "}
          {detail}
        </p>
      ))}
    </>
  );
}
