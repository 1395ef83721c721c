import { setTimeout } from "node:timers/promises";
import { type ShopAdmin, sendWebhook, wooHeaders } from "@cartwire/sandbox";
import { until } from "../rig/process.ts";
import { SECRET } from "../rig/rig.ts";
import { changeSilently } from "./silent-shop.ts";
import { hasWebhook, SILENT_STORE, type StoreEvent, WOO_STORE } from "./traffic.ts";

/** Unanswered deliveries at which the shops stop making new ones. */
const MAX_UNANSWERED = 200;

export interface Accepted extends Omit<StoreEvent, "body"> {
  at: number;
}

/** The senders. Like real ones, they try again until they get a 2xx. */
export class Shops {
  /** In the order of their first 2xx, or of their change in the silent shop: what Cartwire has promised to carry. */
  readonly accepted: Accepted[] = [];
  deliveries = 0;
  refusals = 0;
  private hasGivenUp = false;
  private readonly answered = new Set<string>();
  private readonly unanswered = new Set<Promise<unknown>>();

  constructor(
    private readonly ports: { shopify: number; others: number },
    private readonly silent: ShopAdmin,
  ) {}

  /** Events that have had a 2xx. */
  get confirmed(): number {
    return this.accepted.filter(hasWebhook).length;
  }

  get waiting(): number {
    return this.unanswered.size;
  }

  async send(events: Iterable<StoreEvent>, perSecond: number): Promise<void> {
    let dueAt = Date.now();
    for (const event of events) {
      if (this.hasGivenUp) break;
      while (this.unanswered.size >= MAX_UNANSWERED) await Promise.race(this.unanswered);
      dueAt = Math.max(dueAt + 1000 / perSecond, Date.now() - 1000);
      await setTimeout(Math.max(0, dueAt - Date.now()));
      const delivery: Promise<unknown> = this.deliver(event).then(() => this.unanswered.delete(delivery));
      this.unanswered.add(delivery);
    }
    await Promise.all(this.unanswered);
  }

  /** For a run that has broken off. */
  giveUp(): void {
    this.hasGivenUp = true;
  }

  /** Waits until `count` more events have been accepted, and gives them. */
  async next(count: number, counts: (event: Accepted) => boolean = () => true): Promise<Accepted[]> {
    const events: Accepted[] = [];
    for (let read = this.accepted.length; events.length < count; read++) {
      await until("a webhook to be accepted", () => this.accepted.length > read);
      events.push(...this.accepted.slice(read, read + 1).filter(counts));
    }
    return events;
  }

  private async deliver({ body, ...event }: StoreEvent): Promise<void> {
    if (event.store === SILENT_STORE) changeSilently(this.silent, { ...event, body });
    else if (!(await this.insist(event, JSON.stringify(body)))) return;
    if (!this.answered.has(event.deliveryId)) this.accepted.push({ ...event, at: Date.now() });
    this.answered.add(event.deliveryId);
  }

  private async insist(event: Omit<StoreEvent, "body">, body: string): Promise<boolean> {
    while ((await this.post(event, body).catch(() => 0)) !== 200) {
      this.refusals += 1;
      await setTimeout(1000);
      if (this.hasGivenUp) return false;
    }
    this.deliveries += 1;
    return true;
  }

  private async post({ store, topic, deliveryId }: Omit<StoreEvent, "body">, body: string): Promise<number> {
    if (store !== WOO_STORE) {
      const url = `http://127.0.0.1:${this.ports.shopify}/webhooks/shopify`;
      const shop = { url, domain: `${store}.myshopify.com`, secret: SECRET };
      return (await sendWebhook(shop, { topic, body, id: deliveryId })).status;
    }
    const response = await fetch(`http://127.0.0.1:${this.ports.others}/webhooks/woocommerce/${store}`, {
      method: "POST",
      headers: wooHeaders(topic, body, SECRET),
      body,
      signal: AbortSignal.timeout(5000),
    });
    await response.arrayBuffer();
    return response.status;
  }
}
