import type { JSX } from "preact";
import { useApi } from "../api.ts";
import { Badge, Loaded, StoreLink, Table, When } from "../parts.tsx";

export function Stores(): JSX.Element {
  const found = useApi("stores", {}, 5000);
  return (
    <Loaded
      from={found}
      empty={
        found.data?.items.length === 0 && "There is no store yet. Add one, and run cartwire config apply."
      }
    >
      {({ items }) => (
        <Table label="Stores" columns={["Store", "Provider", "Domain", "Last webhook", "Needs attention"]}>
          {items.map(({ store, provider, domain, lastWebhookAt, attention }) => (
            <tr key={store}>
              <th scope="row">
                <StoreLink id={store} />
              </th>
              <td class="dim">{provider}</td>
              <td class="dim clip">{domain}</td>
              <td>
                <When at={lastWebhookAt} none="none yet" />
              </td>
              <td class="wrap">
                <ul class="lanes">
                  {attention.length === 0 && <li class="dim">nothing</li>}
                  {attention.map(({ severity, title }) => (
                    <li key={title}>
                      <Badge status={severity} /> {title}
                    </li>
                  ))}
                </ul>
              </td>
            </tr>
          ))}
        </Table>
      )}
    </Loaded>
  );
}
