import {
  type EntityKind,
  entityKind,
  type Identity,
  NO_STORE,
  OUTSIDE_EVENT,
  type Tracking,
  withRealStore,
} from "@cartwire/contracts";
import { type Erased, readable } from "@cartwire/runtime";
import { z } from "zod";
import { text } from "../operation.ts";
import { outsideAccountIn } from "./outside-account.ts";
import { recordPrefix } from "./records.ts";

export const Who = z
  .strictObject({
    store: text.describe("All stores if left out. An id without it must be found in only one."),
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

/** What a person is known by in one store. Elsewhere the same numbers are other people's. */
type Names = Record<EntityKind | "guest" | "event", Set<string>>;

/** What to look a person up by, in any store. */
export interface Clues {
  ids: string[];
  addresses: string[];
  eventIds: string[];
}

interface Sighted {
  head: Tracking & { store: string };
  body?: Buffer;
  identity: Identity;
}

/** Everything that one person is known by, store by store. */
export class Person {
  readonly stores = new Map<string, Names>();
  readonly eventIds = new Set<string>();
  /** The stores in which an id from the request was found. */
  readonly foundById = new Set<string>();
  /** Events of other people that only mention this one, such as a gift. */
  private readonly strangers = new Set<string>();
  /** Their numbers at outside publishers, by account source and number. */
  private readonly accounts = new Map<string, string>();
  private readonly outsideEvents = new Set<string>();
  private readonly email: string | undefined;

  /** The newest address of each customer who was met, by store and id. */
  private readonly addresses = new Map<string, { store: string; id: string; email: string; at: string }>();

  /** `disputed` comes from an earlier search: the customers and addresses, each with its store, that are not theirs. */
  constructor(
    readonly who: Who,
    private readonly disputed = new Set<string>(),
  ) {
    this.email = who.email?.toLowerCase();
    if (who.store) this.claim(who.store);
  }

  /** Takes the request's ids to be this store's. */
  claim(store: string): void {
    const names = this.namesIn(store);
    if (this.who.customerId) names.customer.add(this.who.customerId);
    for (const id of this.who.orderIds) names.order.add(id);
  }

  get customerIds(): string[] {
    return [...new Set([...this.stores.values()].flatMap(({ customer }) => [...customer]))];
  }

  /**
   * An address can change hands. Where another customer has it now, it is not the former holder's any more, and the
   * former holder is not who a request for that address means.
   */
  disputes(): Set<string> {
    const met = [...this.addresses.values()];
    const found = met.flatMap(({ store, id, email }) => {
      const names = this.stores.get(store);
      if (!names?.customer.has(id)) return [];
      const taken = [...names.guest].filter(
        (left) =>
          left !== email &&
          met.some((other) => other.store === store && other.email === left && other.id !== id),
      );
      return taken.map((left) => `${store} ${left === this.email && !this.who.customerId ? id : left}`);
    });
    return new Set([...this.disputed, ...found]);
  }

  /** Grows whenever they turn out to have another id or address. */
  get knownBy(): number {
    return [...this.stores.values()]
      .flatMap(Object.values)
      .reduce((sum, names) => sum + names.size, this.accounts.size);
  }

  /** Whether a stored event is theirs. If so, what it ties to them is learned. */
  take({ head, body, identity }: Sighted): boolean {
    const isOutside = head.event === OUTSIDE_EVENT && body !== undefined;
    const isTheirAccount = isOutside && this.learnAccount(head.store, body);
    if (isTheirAccount || (isOutside && head.store === NO_STORE && this.isNamedIn(undefined, body))) {
      this.eventIds.add(head.eventId);
      this.outsideEvents.add(head.eventId);
      return true;
    }
    if (head.store === NO_STORE) return false;
    if (this.learn(head.store, identity)) {
      this.eventIds.add(head.eventId);
      if (!entityKind(head.event)) this.namesIn(head.store).event.add(head.eventId);
      return true;
    }
    if (entityKind(head.event) && (identity.customerId || identity.emails.length > 0))
      this.strangers.add(head.eventId);
    else if (head.event === "raw.received" && body && this.isNamedIn(head.store, body))
      this.namesIn(head.store).event.add(head.eventId);
    return false;
  }

  /** Whether an outside publisher's message is about an account of theirs. Only a profile ties an address to one. */
  learnAccount(store: string, message: Buffer): boolean {
    const { who } = this;
    const account = outsideAccountIn(message);
    if (!account || (store !== NO_STORE && store !== (who.store ?? store))) return false;
    const isRequested = account.number === who.customerId && store === (who.store ?? store);
    if (isRequested) this.foundById.add(store === NO_STORE && !who.store ? account.source : store);
    const isProfile = message.includes('"profileData"');
    if (isRequested || (isProfile && this.isNamedIn(undefined, message)))
      this.accounts.set(JSON.stringify(account), account.number);
    return this.accounts.has(JSON.stringify(account));
  }

  /**
   * An order can bear someone else's address, so only a customer's own record ties an id to an email. An address
   * names a customer only where the request gave no id.
   */
  learn(
    store: string,
    { kind, id = "", customerId, orderId = "", emails, customerEmail, changedAt: at = "" }: Identity,
  ): boolean {
    const { who, email } = this;
    if (store !== (who.store ?? store)) return false;
    const key = `${store} ${customerId}`;
    if (kind === "customer" && customerId && customerEmail && at >= (this.addresses.get(key)?.at ?? ""))
      this.addresses.set(key, { store, id: customerId, email: customerEmail, at });
    if (this.disputed.has(key)) return false;
    const isRequested =
      (customerId !== undefined && customerId === who.customerId) ||
      (kind === "order" && who.orderIds.includes(id));
    if (isRequested) {
      this.foundById.add(store);
      this.claim(store);
    }
    const known = this.stores.get(store);
    const isNamed = (address: string | undefined): boolean =>
      address !== undefined && address === email && !who.customerId;
    const isTheirAccount =
      customerId !== undefined &&
      (known?.customer.has(customerId) ||
        isNamed(customerEmail) ||
        (kind === "customer" && emails.some(isNamed)));
    const isTheirs =
      isTheirAccount ||
      (kind && known?.[kind].has(id)) ||
      known?.order.has(orderId) ||
      emails.some(
        (address) => isNamed(address) || (!customerId && (address === email || known?.guest.has(address))),
      );
    if (!isTheirs) return false;

    const names = this.namesIn(store);
    if (kind && kind !== "customer" && id) names[kind].add(id);
    if (!isTheirAccount) return true;
    names.customer.add(customerId);
    for (const address of kind === "customer" ? emails : [customerEmail])
      if (address && !this.disputed.has(`${store} ${address}`)) names.guest.add(address);
    return true;
  }

  /** Whether any message, or a step in the trail, is about them. */
  owns(head: Partial<Tracking>, data: Buffer = Buffer.alloc(0)): boolean {
    const { store, eventId = "", event, entityId = "" } = withRealStore(head);
    if (store && store !== (this.who.store ?? store)) return false;
    const [names, kind] = [this.stores.get(store ?? ""), entityKind(event)];
    if (this.eventIds.has(eventId) || names?.event.has(eventId) || (kind && names?.[kind].has(entityId)))
      return true;
    if ((!store || event === OUTSIDE_EVENT) && this.accounts.has(JSON.stringify(outsideAccountIn(data))))
      return true;
    return !this.strangers.has(eventId) && this.isNamedIn(store, data);
  }

  clues(): Clues {
    const all = (...kinds: (keyof Names)[]): string[] =>
      [...this.stores.values()].flatMap((names) => kinds.flatMap((kind) => [...names[kind]]));
    const distinct = (...lists: (string | string[])[]): string[] => [...new Set(lists.flat())];
    return {
      ids: distinct(this.who.customerId ?? [], this.who.orderIds, all("customer", "order", "checkout"), [
        ...this.accounts.values(),
      ]),
      addresses: distinct(this.email ?? [], all("guest")),
      eventIds: distinct([...this.eventIds], all("event")),
    };
  }

  get recordPrefixes(): string[] {
    return [...this.stores].flatMap(([store, { customer }]) =>
      [...customer].map((id) => recordPrefix(store, id)),
    );
  }

  /** By store. Only the address in the request, and an outside publisher's event, can hold for all of them. */
  marks(): [store: string | undefined, marks: Erased[]][] {
    const { who, email } = this;
    const own = [...this.stores].map(([store, names]): [string, Erased[]] => [
      store,
      Object.entries(names).flatMap(([kind, values]) => [...values].map((value) => [kind, value] as Erased)),
    ]);
    // A customer who once had the address must not be refused for it.
    const kind = who.customerId || this.disputed.size > 0 ? "guest" : "email";
    const outside = [...this.outsideEvents].map((id): Erased => ["event", id]);
    const all: ReturnType<Person["marks"]> = outside.length > 0 ? [...own, [undefined, outside]] : own;
    return email ? [[who.store, [[kind, email]]], ...all] : all;
  }

  /** Whether a message holds one of their addresses as a whole value. */
  private isNamedIn(store: string | undefined, body: Buffer): boolean {
    const learned = [...this.stores].flatMap(([id, { guest }]) => (id === (store ?? id) ? [...guest] : []));
    const addresses = [this.email ?? [], learned].flat();
    const text = addresses.length > 0 ? readable(body) : "";
    return addresses.some((address) => text.includes(`"${address}"`));
  }

  private namesIn(store: string): Names {
    const none = (): Set<string> => new Set();
    const names = this.stores.get(store) ?? {
      customer: none(),
      order: none(),
      checkout: none(),
      guest: none(),
      event: none(),
    };
    this.stores.set(store, names);
    return names;
  }
}
