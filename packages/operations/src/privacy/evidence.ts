import { entityKind, NO_STORE, type TrailStep } from "@cartwire/contracts";
import { Erasures, roleOf } from "@cartwire/runtime";
import type { Original } from "../events/original.ts";
import type { Session } from "../session.ts";
import { stepReader } from "./identity-in-step.ts";
import { type Payload, readPayload } from "./payloads.ts";
import type { Clues, Person } from "./person.ts";
import { identityInRecord, type PersonalRecord, recordsAt } from "./records.ts";
import { messagesAt, stepsOf, tracesOf } from "./traces.ts";

/** What is stored that may tell who one person is. Each piece is fetched once. */
export class Evidence {
  private readonly asked = new Set<string>();
  private readonly payloads = new Map<string, Payload>();
  private readonly records = new Map<string, PersonalRecord[]>();
  /** The router's steps, by event id. */
  private readonly steps = new Map<string, TrailStep>();
  private readonly stepsReadOf = new Set<number>();

  constructor(
    private readonly session: Session,
    private readonly person: Person,
  ) {}

  /** Fetches what the person's newest ids and addresses lead to, or with `again` what any of them does. */
  async gather({ again = false } = {}): Promise<void> {
    const { session, person, asked } = this;
    const { broker } = session;
    if (again) asked.clear();
    const { ids, addresses } = person.clues();
    const fresh = (all: string[]): string[] => all.filter((one) => !asked.has(one));
    const clues: Clues = { ids: fresh(ids), addresses: fresh(addresses), eventIds: [] };
    for (const one of [...ids, ...addresses]) asked.add(one);
    const { messages, events, customers } = await tracesOf(session, clues);

    const unread = messages.filter((place) => !this.payloads.has(place.join(" ")));
    for await (const message of messagesAt(broker, unread))
      this.payloads.set(`${message.stream} ${message.seq}`, readPayload(message.stream, message));
    for (const prefix of [...customers, ...person.recordPrefixes])
      if (!this.records.has(prefix)) this.records.set(prefix, await recordsAt(broker, prefix));

    const untold = events.filter(([key]) => !this.stepsReadOf.has(key));
    for (const [key] of untold) this.stepsReadOf.add(key);
    for await (const step of stepsOf(broker, untold)) await this.keep(step);
  }

  learnFromRecords(): void {
    for (const record of [...this.records.values()].flat())
      this.person.learn(record.store, identityInRecord(record));
  }

  /** Gives their events. Each is judged by its original, or else by a copy, or else by its step in the trail. */
  async learnFromEvents(isWanted = (_receivedAt: string): boolean => true): Promise<Original[]> {
    const { person } = this;
    const all = [...this.payloads.values()].sort((a, b) => a.seq - b.seq);
    const originals = all.flatMap(({ event, isOriginal }) => (event && isOriginal ? event : []));
    const seen = new Set(originals.map(({ head }) => head.eventId));
    const copies = all.flatMap(({ event }) =>
      event && !seen.has(event.head.eventId) && seen.add(event.head.eventId) ? event : [],
    );

    // An outside publisher's message has no store until it is taken in.
    for (const { head, data } of all) if (!head.store && !head.shop) person.learnAccount(NO_STORE, data);

    const identityIn = stepReader(await this.session.keys(), person.clues());
    for (const step of this.steps.values())
      if (!seen.has(step.eventId) && isWanted(step.at))
        person.take({ head: { ...step, store: step.store ?? "" }, identity: identityIn(step) });

    const theirs = new Map<string, Original>();
    for (const event of [...copies, ...originals])
      if (isWanted(event.head.receivedAt) && person.take(event))
        theirs.set(`${event.head.eventId} ${event.head.origin}`, event);
    return [...theirs.values()];
  }

  private async keep(step: TrailStep): Promise<void> {
    const { eventId, event = "", store, entityId, terms } = step;
    if (!store || !terms?.some(roleOf) || /^(privacy|app)\./.test(event) || this.steps.has(eventId)) return;
    if (entityKind(event) === "customer") {
      // The trail outlasts an erasure, and must not tie the address to that account again.
      const erasures = new Erasures(this.session.broker, await this.session.keys());
      if (!entityId || (await erasures.isMarked(store, ["customer", entityId]))) return;
    }
    this.steps.set(eventId, step);
  }
}
