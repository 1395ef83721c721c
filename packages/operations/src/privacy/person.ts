import {
  DEAD_LETTERS,
  DeadLetter,
  decodeFrame,
  type Identity,
  INBOX,
  OVERFLOW_SOURCE,
  ROUTER_QUEUE,
  SECOND,
} from "@cartwire/contracts";
import { type Broker, readStream, waitUntilDrained } from "@cartwire/runtime";
import { z } from "zod";
import { type Original, readOriginal } from "../events/original.ts";
import { readable } from "../events/search.ts";
import { text } from "../operation.ts";

export const Who = z
  .strictObject({
    store: text.describe("All stores if left out."),
    customerId: text,
    email: z
      .string()
      .max(255)
      .regex(/^[^\s"]+@[^\s"]+$/, "must be a mail address")
      .optional(),
    orderIds: z.array(z.string().min(1).max(255)).max(100_000).default([]),
  })
  .refine(
    ({ customerId, email, orderIds }) => customerId || email || orderIds.length > 0,
    "name a customer id, an email or orders",
  );
export type Who = z.infer<typeof Who>;

/** Everything that one person is known by. */
export class Person {
  readonly customerIds = new Set<string>();
  readonly emails = new Set<string>();
  /** Their orders and checkouts. */
  readonly entityIds: Set<string>;
  readonly eventIds = new Set<string>();

  constructor(readonly who: Who) {
    if (who.customerId) this.customerIds.add(who.customerId);
    if (who.email) this.emails.add(who.email.toLowerCase());
    this.entityIds = new Set(who.orderIds);
  }

  owns(event: string | undefined, { id = "", customerId = "", emails }: Identity): boolean {
    const isTheirEntity = !event?.startsWith("customer.") && this.entityIds.has(id);
    return (
      isTheirEntity || this.customerIds.has(customerId) || emails.some((email) => this.emails.has(email))
    );
  }

  /** Whether any message holds one of their addresses as a whole value. */
  isNamedIn(body: Buffer): boolean {
    const text = this.emails.size > 0 ? readable(body) : "";
    return [...this.emails].some((email) => text.includes(`"${email}"`));
  }

  /** An order can bear someone else's address, so only a customer's own record ties an id to an email. */
  learn({ head, identity }: Original): void {
    this.eventIds.add(head.eventId);
    if (identity.id && /^(order|checkout)\./.test(head.event ?? "")) this.entityIds.add(identity.id);
    if (!head.event?.startsWith("customer.")) return;
    if (identity.customerId) this.customerIds.add(identity.customerId);
    for (const email of identity.emails) this.emails.add(email);
  }

  get knownBy(): number {
    return this.customerIds.size + this.emails.size + this.entityIds.size;
  }

  /** A quick look at the bytes, which saves decoding nearly every payload. */
  mayBeIn(data: Buffer): boolean {
    return [...this.customerIds, ...this.entityIds].some((id) => data.includes(id)) || this.isNamedIn(data);
  }
}

async function* originals(broker: Broker): AsyncGenerator<Buffer> {
  for await (const { data } of readStream(broker, INBOX.name))
    yield Buffer.from(data.buffer, data.byteOffset, data.length);
  for await (const { data } of readStream(broker, DEAD_LETTERS.name, {
    subject: `${DEAD_LETTERS.prefix}.${ROUTER_QUEUE}`,
    batch: 64,
  })) {
    const { head, body } = decodeFrame(DeadLetter, data);
    if (head.store) yield body;
  }
}

/** A group holds other people's events too, so it can be neither exported nor overwritten. */
export async function awaitOverflow(broker: Broker): Promise<void> {
  if (!(await waitUntilDrained(broker, OVERFLOW_SOURCE, { patienceMs: 5 * SECOND })))
    throw new Error(
      "Some webhooks have not reached the inbox yet. Is the router running, and has the inbox room?",
    );
}

/** Reads every stored payload, and again for as long as that turns up another id or address of theirs. */
export async function findPerson(broker: Broker, who: Who): Promise<{ person: Person; events: Original[] }> {
  const person = new Person(who);
  for (;;) {
    const [knownBy, events] = [person.knownBy, new Map<string, Original>()];
    for await (const data of originals(broker)) {
      const original = person.mayBeIn(data) ? readOriginal(data) : undefined;
      if (!original || original.head.store !== (who.store ?? original.head.store)) continue;
      if (!person.owns(original.head.event, original.identity)) continue;
      person.learn(original);
      events.set(`${original.head.eventId} ${original.head.origin}`, original);
    }
    if (person.knownBy === knownBy) return { person, events: [...events.values()] };
  }
}
