import { type JSX, render } from "preact";
import { useEffect, useState } from "preact/hooks";

interface Destination {
  id: string;
  topics: string[];
  config: { url: string };
  credentials: { secret: string };
  disabled_at: string | null;
}

interface Attempt {
  id: string;
  time: string;
  status: string;
  code: string;
  event_id: string;
  destination_id: string;
  event?: { topic: string };
}

const link = new URLSearchParams(location.hash.slice(1));
const token = link.get("token") ?? sessionStorage.getItem("token") ?? "";
sessionStorage.setItem("token", token);
document.documentElement.dataset.theme = link.get("theme") ?? "";
history.replaceState(null, "", location.pathname);

async function api<T>(method: string, path: string, body?: object): Promise<T> {
  const response = await fetch(`../api/v1${path}`, {
    method,
    body: JSON.stringify(body),
    headers: { authorization: `Bearer ${token}` },
  });
  if (response.status === 401) throw new Error("This link has expired. Ask for a new one.");
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

async function load(): Promise<{
  tenant: string;
  base: string;
  destinations: Destination[];
  attempts: Attempt[];
}> {
  const tenant = (await api<{ models: { id: string }[] }>("GET", "/tenants")).models[0]?.id ?? "";
  const base = `/tenants/${encodeURIComponent(tenant)}/destinations`;
  const { models: attempts } = await api<{ models: Attempt[] }>("GET", "/attempts?limit=25&include=event");
  return { tenant, base, attempts, destinations: await api("GET", base) };
}

function Table({ columns, children }: { columns: string[]; children: JSX.Element[] }): JSX.Element {
  if (children.length === 0) return <p>None yet.</p>;
  return (
    <table>
      <thead>
        <tr>
          {columns.map((name) => (
            <th key={name}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

function Portal(): JSX.Element {
  const [state, setState] = useState<Awaited<ReturnType<typeof load>>>();
  const [error, setError] = useState("");
  const show = (cause: Error): void => setError(cause.message);
  const act = (...request: Parameters<typeof api>): Promise<void> =>
    api(...request)
      .then(load)
      .then(setState)
      .then(() => setError(""), show);
  useEffect(() => {
    const refresh = (): Promise<void> => load().then(setState, show);
    const timer = setInterval(refresh, 5000);
    void refresh();
    return () => clearInterval(timer);
  }, []);
  if (!state)
    return (
      <main>
        <h1>Webhooks</h1>
        <p role="alert">{error}</p>
      </main>
    );

  const { tenant, base, destinations, attempts } = state;
  function add(event: JSX.TargetedSubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    const { url, topics } = Object.fromEntries(new FormData(event.currentTarget));
    void act("POST", base, {
      type: "webhook",
      config: { url },
      topics: String(topics)
        .split(/[\s,]+/)
        .filter(Boolean),
    });
  }
  return (
    <main>
      <h1>Webhooks of {tenant}</h1>
      <p role="alert">{error}</p>
      <h2>Destinations</h2>
      <Table columns={["URL", "Topics", "Signing secret", "Actions"]}>
        {destinations.map(({ id, config, topics, credentials, disabled_at }) => {
          const path = `${base}/${encodeURIComponent(id)}`;
          return (
            <tr key={id}>
              <td>
                {config.url}
                {disabled_at && " (disabled)"}
              </td>
              <td>{topics.join(", ")}</td>
              <td>
                <details>
                  <summary>Show</summary>
                  <code>{credentials.secret}</code>
                </details>
              </td>
              <td>
                <button
                  type="button"
                  onClick={() => act("PUT", `${path}/${disabled_at ? "enable" : "disable"}`)}
                >
                  {disabled_at ? "Enable" : "Disable"}
                </button>
                <button
                  type="button"
                  onClick={() =>
                    confirm("The old secret signs for one more day.") &&
                    act("PATCH", path, { credentials: { rotate_secret: true } })
                  }
                >
                  Rotate secret
                </button>
                <button type="button" onClick={() => confirm(`Delete ${config.url}?`) && act("DELETE", path)}>
                  Delete
                </button>
              </td>
            </tr>
          );
        })}
      </Table>
      <form onSubmit={add}>
        <label>
          URL <input name="url" type="url" required />
        </label>
        <label>
          Topics <input name="topics" defaultValue="*" required />
        </label>
        <button type="submit">Add</button>
      </form>
      <h2>Latest attempts</h2>
      <Table columns={["Time", "Topic", "Destination", "Result", "Actions"]}>
        {attempts.map(({ id, time, event, status, code, event_id, destination_id }) => (
          <tr key={id}>
            <td>{new Date(time).toLocaleString()}</td>
            <td>{event?.topic}</td>
            <td>{destinations.find((one) => one.id === destination_id)?.config.url ?? destination_id}</td>
            <td class={status}>
              {status} ({code})
            </td>
            <td>
              <button type="button" onClick={() => act("POST", "/retry", { event_id, destination_id })}>
                Send again
              </button>
            </td>
          </tr>
        ))}
      </Table>
    </main>
  );
}

render(<Portal />, document.body);
