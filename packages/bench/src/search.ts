import { statSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import type { Receipt } from "@cartwire/contracts";
import { median, target } from "./measure.ts";
import { answers } from "./rig/process.ts";
import { Rig, storeOf } from "./rig/rig.ts";
import { History, ORDERS_PER_PERSON, STORE } from "./search-fill.ts";

const LOOKUPS = 100;
const ERASURES = 5;

async function timed<T>(work: () => Promise<T>): Promise<[result: T, ms: number]> {
  const startedAt = performance.now();
  return [await work(), performance.now() - startedAt];
}

const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;

/** Not with `fetch`, which gives up on an answer after five minutes. */
function api<Answer>(rig: Rig, port: number, path: string, body?: object): Promise<Answer> {
  const headers = { authorization: `Bearer ${rig.env.CARTWIRE_ADMIN_TOKEN}` };
  return new Promise((resolve, reject) => {
    const options = { headers, method: body ? "POST" : "GET", agent: false };
    request(`http://127.0.0.1:${port}/api/${path}`, options, (response) =>
      json(response).then(
        (answer) =>
          response.statusCode === 200 ? resolve(answer as Answer) : reject(new Error(JSON.stringify(answer))),
        reject,
      ),
    )
      .on("error", reject)
      .end(JSON.stringify(body));
  });
}

async function expectFound(rig: Rig, port: number, query: string, expected: number): Promise<void> {
  const { items } = await api<{ items: unknown[] }>(rig, port, `events?${query}`);
  if (items.length !== expected)
    throw new Error(`${query} found ${items.length} events, and not ${expected}`);
}

async function under(limitMs: number, what: string, tries: (() => Promise<void>)[]): Promise<boolean> {
  const times: number[] = [];
  for (const attempt of tries) times.push((await timed(attempt))[1]);
  const slowest = Math.max(...times);
  const measured = `median ${median(times).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms`;
  return target(`${what} under ${limitMs} ms`, measured, slowest < limitMs);
}

/** The longest that the process has kept a request for its health waiting while `work` went on. */
async function longestPause(port: number, work: Promise<unknown>): Promise<number> {
  let [longest, isDone] = [0, false];
  const done = work.finally(() => {
    isDone = true;
  });
  while (!isDone) {
    const [, ms] = await timed(() => answers(`http://127.0.0.1:${port}/healthz`));
    longest = Math.max(longest, ms);
    await Promise.race([done, setTimeout(50)]);
  }
  return longest;
}

/** `EVENTS` sets the size. */
export function benchSearch(): Promise<boolean> {
  const history = new History(Number(process.env.EVENTS ?? 3_000_000));
  const { events, idOf, emailOf } = history;
  const some = (count: number): number[] =>
    Array.from({ length: count }, (_, round) => 1 + (((round + 1) * 48_271) % events));
  console.log(`\nA console with ${events} events stored, asked over HTTP`);

  return Rig.run(async (rig) => {
    const folder = join(rig.folder, "index");
    const megabytes = `${Math.ceil(1024 + events / 400)}`;
    Object.assign(rig.env, {
      CARTWIRE_INDEX_DIR: folder,
      CARTWIRE_INBOX_MB: megabytes,
      CARTWIRE_QUEUE_MB: megabytes,
    });
    const [, fillMs] = await timed(() => rig.withoutSync((broker) => history.fill(broker)));
    await rig.startNats();
    const broker = await rig.connect();
    await rig.configure(broker, { stores: [storeOf(STORE)] });
    for (const order of some(ERASURES)) await history.remember(broker, order);
    console.log(`  stored in ${seconds(fillMs)}`);

    const first = await rig.cartwire("serve", "console");
    const building = expectFound(rig, first.adminPort, `query=${idOf(events)}`, 1);
    const [pauseMs, buildMs] = await timed(() => longestPause(first.adminPort, building));
    const buildMb = first.process.megabytes("VmHWM");
    const fileMb = Math.round(statSync(join(folder, "index.sqlite")).size / 1e6);
    console.log(
      `  the index took ${seconds(buildMs)} to build and has ${fileMb} MB; the longest wait for /healthz was ${pauseMs.toFixed(0)} ms`,
    );
    await first.process.stop("SIGKILL");

    const [{ adminPort, process: again }, restartMs] = await timed(async () => {
      const started = await rig.cartwire("serve", "console");
      await expectFound(rig, started.adminPort, `query=${idOf(1)}`, 1);
      return started;
    });
    const lookUps = (queryOf: (order: number) => string, expected: number): (() => Promise<void>)[] =>
      some(LOOKUPS).map((order) => () => expectFound(rig, adminPort, queryOf(order), expected));
    const met = [
      target(
        "ready and answering within 5 s of a restart",
        `${seconds(restartMs)}, after a kill`,
        restartMs < 5000,
      ),
      await under(
        200,
        "a lookup by id",
        lookUps((order) => `query=${idOf(order)}`, 1),
      ),
      await under(
        200,
        "a lookup by email",
        lookUps((order) => `query=${emailOf(order)}`, ORDERS_PER_PERSON),
      ),
      await under(
        200,
        "a search for what has failed",
        lookUps(() => "status=failed", 0),
      ),
    ];

    // It owns the copies of the profiles.
    await rig.cartwire("serve", "router");
    const erasures = some(ERASURES).map((order) => async () => {
      const { removed, destinations } = await api<Receipt>(rig, adminPort, "privacy/erase", {
        email: emailOf(order),
      });
      if (
        removed.INBOX !== ORDERS_PER_PERSON ||
        removed.KV_known_customers !== 1 ||
        destinations.join() !== "cdp"
      )
        throw new Error(`an erasure removed ${JSON.stringify(removed)}, and named ${destinations}`);
    });
    met.push(await under(2000, "an erasure", erasures));

    const servingMb = again.megabytes("VmHWM");
    const peaks = `at most ${buildMb} MB while it builds, and ${servingMb} MB afterwards`;
    met.push(target("the console under 300 MB", peaks, Math.max(buildMb, servingMb) < 300));
    return met.every(Boolean);
  });
}
