import type { InputOf, OutputOf } from "@cartwire/operations";
import { type Forecast, forecastOf } from "@cartwire/operations/words";
import { useEffect, useRef, useState } from "preact/hooks";
import { post } from "../api.ts";

export interface Pass {
  confirm: boolean;
  events: number;
  state: "running" | "finished" | "failed";
  progress?: number;
  error?: string;
  reachesBackTo?: string;
  forecast?: Forecast;
}

export interface Replaying {
  pass?: Pass;
  /** Without `confirm`, it counts the events and works out what would be sent. */
  run(confirm: boolean): Promise<void>;
  cancel(): void;
  clear(): void;
}

/** It goes a page at a time, and ends with the view. */
export function useReplay(filters: InputOf<"replay/preview">): Replaying {
  const [pass, setPass] = useState<Pass>();
  const cancelled = useRef(false);
  function cancel(): void {
    cancelled.current = true;
  }
  useEffect(() => cancel, []);

  async function run(confirm: boolean): Promise<void> {
    cancelled.current = false;
    let now: Pass = { confirm, events: 0, state: "running", forecast: confirm ? pass?.forecast : undefined };
    function show(change: Partial<Pass>): void {
      now = { ...now, ...change };
      setPass(now);
      if (cancelled.current && now.state === "running") throw new Error("Cancelled.");
    }
    try {
      show({});
      for (let place: InputOf<"replay"> | undefined = {}; place; ) {
        const page: OutputOf<"replay"> = await post("replay", { ...filters, ...place, confirm });
        place = page.next ? { run: page.run, cursor: page.next } : undefined;
        show({
          events: now.events + page.events,
          progress: page.progress,
          reachesBackTo: page.reachesBackTo,
        });
      }
      const read = (cursor?: string): Promise<OutputOf<"replay/preview">> =>
        post("replay/preview", { ...filters, cursor });
      show({
        state: "finished",
        forecast: now.forecast ?? (await forecastOf(now.events, read, (progress) => show({ progress }))),
      });
    } catch (error) {
      show({ state: "failed", error: (error as Error).message });
    }
  }
  return { pass, run, cancel, clear: () => pass?.state !== "running" && setPass(undefined) };
}
