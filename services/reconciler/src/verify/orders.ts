import {
  decodeFrame,
  Envelope,
  entityVersion,
  INBOX,
  identityOf,
  isKeptBack,
  isoTime,
  type Order,
  type Store,
} from "@cartwire/contracts";
import { decodeEvent } from "@cartwire/providers";
import { type Context, readStream } from "@cartwire/runtime";
import type { Listed, PolledStore } from "@cartwire/shopify";
import { isErased } from "@cartwire/shoppers";
import { type Facts, factsOf, timeOf } from "../facts.ts";
import { CLOCK_MARGIN_MS } from "../holdings.ts";
import type { Heard } from "../missed-events.ts";
import { shopifyShop } from "../shop.ts";
import { wooCommerceShop } from "../woocommerce.ts";

export interface Received extends Heard {
  eventId: string;
  seq: number;
  receivedAt: number;
  version: string;
  /** What brought it, if it counts as history. */
  historyBy?: "backfill" | "reconcile";
}

export interface KnownOrder {
  id: string;
  /** As the shop lists it now. */
  listed?: Facts;
  /** Why it is right that nothing of it has come. */
  excuse?: string;
  /** Newest first. */
  events: Received[];
}

/** Both have the origin `backfill`, and only what `reconcile` has read bears the time of that. */
function historyBy({ origin, triggeredAt }: Envelope): Received["historyBy"] {
  if (origin !== "backfill") return undefined;
  return triggeredAt ? "reconcile" : "backfill";
}

/** Both sides' orders of one store, from a time until now. */
export class StoreOrders {
  readonly byId = new Map<string, KnownOrder>();
  private readThrough = 0;

  constructor(
    private readonly context: Context,
    readonly store: Store,
    private readonly from: number,
  ) {}

  /** Reads on where it has stopped, so it can be called before and after the shop is listed. */
  async readInbox(): Promise<void> {
    const start = this.readThrough
      ? { fromSeq: this.readThrough + 1 }
      : { fromTime: isoTime(this.from - CLOCK_MARGIN_MS) };
    const range = { subject: `${INBOX.prefix}.${this.store.id}.order.>`, ...start };
    for await (const { seq, data } of readStream(this.context.broker, INBOX.name, range)) {
      this.readThrough = seq;
      const { head, body } = decodeFrame(Envelope, data);
      const decoded = decodeEvent(head, body, this.store.inbound);
      const id = decoded.ok ? decoded.entity.id : decoded.entityId;
      if (!id || !head.event) continue;
      const entity = decoded.ok && !head.hint ? (decoded.entity as Order) : undefined;
      const { events } = this.order(id);
      const version = entity ? entityVersion(entity, head) : "";
      const { eventId, event, only } = head;
      events.push({
        eventId,
        event,
        only,
        seq,
        receivedAt: timeOf(head.receivedAt),
        version,
        facts: entity && factsOf(entity, body),
        historyBy: historyBy(head),
      });
      events.sort((a, b) => Number(b.version > a.version) - Number(b.version < a.version));
    }
  }

  /** A shop lists its orders by their last change, so those of an earlier day are among all that have changed since. Gives a note if it hides some. */
  async listShop(store: PolledStore): Promise<string | undefined> {
    const { context, from } = this;
    const { signal } = context.scope;
    const shop =
      store.provider === "shopify" ? shopifyShop(context, store, signal) : wooCommerceShop(store, signal);
    for await (const listed of shop.changed("orders", { from, to: context.clock.now() })) {
      const order = this.order(String(listed.summary.id));
      order.listed = factsOf(listed.summary);
      if (order.events.length > 0) continue;
      if (isKeptBack(store, "order.updated", listed.summary)) order.excuse = "test-order";
      else if (order.listed.updatedAt < timeOf(store.liveSince)) order.excuse = "before-live";
      else if (await this.isErased(listed)) order.excuse = "erased";
    }
    return shop.hiddenOrders?.(from);
  }

  private async isErased({ summary }: Listed): Promise<boolean> {
    const cause = { event: "order.updated" as const, receivedAt: isoTime(this.context.clock.now()) };
    return isErased(this.context, this.store.id, identityOf(cause.event, summary), cause);
  }

  private order(id: string): KnownOrder {
    const order = this.byId.get(id) ?? { id, events: [] };
    this.byId.set(id, order);
    return order;
  }
}
