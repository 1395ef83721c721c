import type { OutputOf } from "@cartwire/operations";
import type { JSX } from "preact";
import { link, Table, Time } from "../parts.tsx";
import { ReadShop } from "../repairs.tsx";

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
  if (states.waiting.orders > 0)
    return { sign: "", text: `${states.waiting.orders} not sent yet, and none missing`, isBad: false };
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
          <a href={link("events", { query: order, store: found.store })}>Order {order}</a> to {destination}:{" "}
          {detail}
        </p>
      ))}
    </>
  );
}

export function Verifications({ store, found }: { store: string; found: Verification[] }): JSX.Element {
  return (
    <>
      <h2>Verified days</h2>
      {found.length > 0 && (
        <Table label="Verified days" columns={["Day", "Orders", "Result", "Checked", "Actions"]}>
          {found.map((one) => (
            <tr key={one.day}>
              <th scope="row">
                <a href={link("order-files", { store, day: one.day })}>{one.day}</a>
              </th>
              <td>{one.shop.orders}</td>
              <td class="wrap">
                <ul class="lanes">
                  {one.destinations.map(({ destination }) => {
                    const { text, isBad } = verdictOf(one, destination);
                    return (
                      <li key={destination} class={isBad ? "bad" : undefined}>
                        {destination}: {text}
                      </li>
                    );
                  })}
                </ul>
              </td>
              <td>
                <Time at={one.checkedAt} />
              </td>
              <td class="actions">
                <ReadShop store={store} job="verify" day={one.day} />
              </td>
            </tr>
          ))}
        </Table>
      )}
      <p class="buttons">
        <ReadShop store={store} job="verify" />
        <span class="dim">Accounts for yesterday's and today's orders at each destination.</span>
      </p>
    </>
  );
}
