import type { JSX } from "preact";
import { get, usePages } from "../api.ts";
import { Loaded, More, Time } from "../parts.tsx";

export function Audit(): JSX.Element {
  const pages = usePages((cursor) => get("audit", { cursor }));
  return (
    <>
      <Loaded from={pages} empty={pages.data?.length === 0 && "No operator has changed anything yet."}>
        {(entries) => (
          <ol class="card audit" aria-label="Audit log">
            {entries.map(({ at, sentence }, index) => (
              <li key={index}>
                <span class="dim">
                  <Time at={at} />
                </span>{" "}
                <span>{sentence}</span>
              </li>
            ))}
          </ol>
        )}
      </Loaded>
      <More pages={pages} />
    </>
  );
}
