import {
  digestOf,
  encodeFrame,
  INBOX,
  isoTime,
  readSettings,
  type Settings,
  searchTerms,
  TRAIL,
} from "@cartwire/contracts";
import { type Broker, openKeyring, termHash } from "@cartwire/runtime";
import { sampleOrder, toJson } from "@cartwire/sandbox";
import { median, target } from "./measure.ts";
import type { Process } from "./rig/process.ts";
import { Rig } from "./rig/rig.ts";

const EVENTS = 500_000;
const BATCH = 100;
const LOOKUPS = 100;

/** Five orders per customer. */
const emailOf = (order: number): string => `person${order % (EVENTS / 5)}@example.com`;

/** Writes what the gateway, the router and an export would have: each order in the inbox, and its three steps. */
async function fill(broker: Broker, settings: Settings): Promise<void> {
  const keys = await openKeyring(broker, settings);
  // Filling is not what is measured, so it need not wait for the disk.
  const persist_mode = "async" as never;
  await broker.manager.streams.add({ name: INBOX.name, subjects: [`${INBOX.prefix}.>`], persist_mode });
  for (let first = 1; first <= EVENTS; first += BATCH) {
    const orders = Array.from({ length: BATCH }, async (_, offset) => {
      const number = first + offset;
      const [id, email, at] = [`${5e12 + number}`, emailOf(number), isoTime(Date.now())];
      const tracking = {
        eventId: digestOf(id),
        correlationId: `c-${id}`,
        store: "acme-fr",
        event: "order.created",
        entityId: id,
      };
      const head = {
        ...tracking,
        schemaVersion: 1,
        provider: "shopify",
        topic: "orders/create",
        origin: "webhook",
        deliveryId: id,
        receivedAt: at,
      };
      const body = toJson(sampleOrder(number, { id, email, customer: { id: number, email } }));
      const { seq } = await broker.client.publish(
        `${INBOX.prefix}.acme-fr.order.created`,
        encodeFrame(head, body),
      );
      const terms = searchTerms({ id, name: `#${number}`, customerId: `${number}`, emails: [email] }).map(
        (term) => termHash(keys, term),
      );
      const step = { ...tracking, at, outcome: "done" };
      return [
        { ...step, queue: "router", reason: "routed", next: ["cdp"], inboxSeq: seq, terms },
        { ...step, queue: "cdp", reason: "staged" },
        { ...step, queue: "cdp", reason: "exported", detail: "ACME_20260302150000.txt.pgp" },
      ];
    });
    await broker.publish(TRAIL, "steps", JSON.stringify((await Promise.all(orders)).flat()), {
      id: `${first}`,
    });
  }
  await broker.manager.consumers.add(INBOX.name, {
    durable_name: "router",
    ack_policy: "explicit",
    deliver_policy: "new",
  });
}

async function timed<T>(work: () => Promise<T>): Promise<[result: T, ms: number]> {
  const startedAt = performance.now();
  return [await work(), performance.now() - startedAt];
}

async function lookUp(port: number, token: string, service: Process): Promise<boolean> {
  async function search(query: string): Promise<number> {
    const response = await fetch(`http://127.0.0.1:${port}/api/events?query=${query}`, {
      headers: { authorization: `Bearer ${token}` },
    });
    return ((await response.json()) as { items: unknown[] }).items.length;
  }
  const [, buildMs] = await timed(() => search("nobody"));
  console.log(
    `  the console built its index in ${(buildMs / 1000).toFixed(1)} s, and holds ${service.megabytes("VmRSS")} MB`,
  );

  const met: boolean[] = [];
  for (const [kind, queryOf, expected] of [
    ["id", (n: number) => `${5e12 + n}`, 1],
    ["email", emailOf, 5],
  ] as const) {
    const times: number[] = [];
    for (let round = 1; round <= LOOKUPS; round++) {
      const [found, ms] = await timed(() => search(queryOf(1 + ((round * 48_271) % EVENTS))));
      if (found !== expected)
        throw new Error(`a lookup by ${kind} found ${found} events, and not ${expected}`);
      times.push(ms);
    }
    const slowest = Math.max(...times);
    met.push(
      target(
        `lookup by ${kind} under 200 ms`,
        `median ${median(times).toFixed(0)} ms, slowest ${slowest.toFixed(0)} ms`,
        slowest < 200,
      ),
    );
  }
  return met.every(Boolean);
}

export function benchSearch(): Promise<boolean> {
  console.log(`\nSearching ${EVENTS} events over HTTP, ${LOOKUPS} lookups of each kind`);
  return Rig.run(async (rig) => {
    await rig.startNats();
    await fill(await rig.connect(), readSettings(rig.env));
    const { adminPort, process } = await rig.cartwire("serve", "console");
    return lookUp(adminPort, rig.env.CARTWIRE_ADMIN_TOKEN ?? "", process);
  });
}
