import { type JSX, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Outcome } from "./action.tsx";
import { hasToken, request, setToken } from "./api.ts";
import { fieldsOf } from "./forms.tsx";
import { IsAdmin, link, type ViewProps } from "./parts.tsx";
import { Audit } from "./views/audit.tsx";
import { DeadLetters } from "./views/dead-letters.tsx";
import { Destination } from "./views/destination.tsx";
import { Destinations } from "./views/destinations.tsx";
import { EventPage } from "./views/event.tsx";
import { OrderFiles } from "./views/order-files.tsx";
import { Overview } from "./views/overview.tsx";
import { Replay } from "./views/replay.tsx";
import { Search } from "./views/search.tsx";
import { Store } from "./views/store.tsx";
import { Stores } from "./views/stores.tsx";

/** A view with an `under` shows one thing, and is reached from that list. */
const VIEWS = new Map<string, [title: string, view: (props: ViewProps) => JSX.Element, under?: string]>([
  ["", ["Overview", Overview]],
  ["events", ["Events", Search]],
  ["event", ["Event", EventPage, "events"]],
  ["stores", ["Stores", Stores]],
  ["store", ["Store", Store, "stores"]],
  ["destinations", ["Destinations", Destinations]],
  ["destination", ["Destination", Destination, "destinations"]],
  ["dead-letters", ["Dead letters", DeadLetters]],
  ["order-files", ["Order files", OrderFiles]],
  ["replay", ["Replay", Replay]],
  ["audit", ["Audit log", Audit]],
]);

/** A sign-in link has the token after the #, which no server sees. It leaves the address bar at once. */
function readLocation(): string {
  const [, token] = /^#token=(.+)/.exec(location.hash) ?? [];
  if (token) {
    history.replaceState(null, "", link(""));
    setToken(decodeURIComponent(token));
  }
  return location.hash.slice(2);
}

function useWindow<T>(event: string, read: () => T): T {
  const [value, setValue] = useState(read);
  useEffect(() => {
    const update = (): void => setValue(read());
    addEventListener(event, update);
    update();
    return () => removeEventListener(event, update);
  }, []);
  return value;
}

function toggleTheme(): void {
  const isDark = getComputedStyle(document.documentElement).colorScheme === "dark";
  localStorage.theme = document.documentElement.dataset.theme = isDark ? "light" : "dark";
}

function focusSearch(event: KeyboardEvent): void {
  if (event.key !== "/" || (event.target as Element).matches("input, select, textarea")) return;
  event.preventDefault();
  document.querySelector<HTMLElement>("#find")?.focus();
}

function SignIn({ wasRefused }: { wasRefused: boolean }): JSX.Element {
  return (
    <main class="sign-in">
      <form class="card" onSubmit={(event) => setToken(fieldsOf(event).token?.trim())}>
        <h1>Cartwire</h1>
        <label>
          Token
          <input name="token" type="password" required />
        </label>
        <p class={wasRefused ? "bad" : "dim"} role="status">
          {wasRefused
            ? "That token was refused."
            : "CARTWIRE_ADMIN_TOKEN, or the read-only one. Generated ones are in the data folder's secrets.json."}
        </p>
        <button type="submit">Sign in</button>
      </form>
    </main>
  );
}

function App(): JSX.Element {
  const place = useWindow("hashchange", readLocation);
  const signedIn = useWindow("session", hasToken);
  const [role, setRole] = useState<string>();
  const [name = "", query] = place.split("?");
  const params = Object.fromEntries(new URLSearchParams(query));
  const [kind, View, under] = VIEWS.get(name) ?? [
    "Not found",
    () => <p class="card empty">There is no such page.</p>,
  ];
  const title = under && name !== "event" ? `${kind} ${params.id ?? ""}` : kind;

  useEffect(() => {
    if (signedIn)
      request<{ role: string }>("role").then(
        (answer) => setRole(answer.role),
        () => setRole("refused"),
      );
  }, [signedIn]);
  useEffect(() => {
    document.title = `${title} · Cartwire`;
    document.querySelector("h1")?.focus();
  }, [title]);

  if (!signedIn) return <SignIn wasRefused={role === "refused"} />;
  return (
    <IsAdmin.Provider value={role === "admin"}>
      <header>
        <strong>Cartwire</strong>
        <nav aria-label="Views">
          {[...VIEWS]
            .filter(([, view]) => !view[2])
            .map(([path, [label]]) => (
              <a key={path} href={link(path)} aria-current={path === (under ?? name) ? "page" : undefined}>
                {label}
              </a>
            ))}
        </nav>
        <form onSubmit={(event) => location.assign(link("events", fieldsOf(event)))}>
          <input id="find" name="query" type="search" aria-label="Find an event" placeholder="Find ( / )" />
        </form>
        {role === "reader" && <span class="badge plain">read-only</span>}
        <button type="button" onClick={toggleTheme}>
          Theme
        </button>
        <button type="button" onClick={() => setToken(undefined)}>
          Sign out
        </button>
      </header>
      <main>
        <h1 tabIndex={-1}>
          {title} <small>Times are UTC</small>
        </h1>
        <View key={place} params={params} />
        <Outcome place={place} />
      </main>
    </IsAdmin.Provider>
  );
}

if (localStorage.theme) document.documentElement.dataset.theme = localStorage.theme;
addEventListener("keydown", focusSearch);
render(<App />, document.body);
