import type { Json } from "../../http-partner.ts";

/** A leaky bucket, as Shopify has one for REST calls and one for GraphQL's points. */
export class LeakyBucket {
  private used = 0;
  private at = Date.now();
  /** Requests that it had no room for. */
  refused = 0;

  constructor(
    readonly size: number,
    readonly perSecond: number,
  ) {}

  get available(): number {
    this.used = Math.max(0, this.used - ((Date.now() - this.at) / 1000) * this.perSecond);
    this.at = Date.now();
    return Math.floor(this.size - this.used);
  }

  take(amount: number): boolean {
    const fits = this.available >= amount;
    if (fits) this.used += amount;
    else this.refused += 1;
    return fits;
  }
}

/** Everything in the shop, as REST shows it. Tests change it directly. */
export interface ShopState {
  url: string;
  orders: Json[];
  customers: Json[];
  checkouts: Json[];
  products: Json[];
  /** By handle: what productSet has made. */
  catalogue: Map<string, Json>;
  /** Staged files, by key. */
  uploads: Map<string, string>;
  webhooks: { topic: string; address: string }[];
  /** Those whose scope the app lacks. */
  refusedTopics?: string[];
  /** The lines of each bulk operation's result, and the counts that the shop claims for it. */
  bulkResults: { lines: string[]; objects: number; roots: number; looks: number }[];
  restBucket: LeakyBucket;
  graphqlBucket: LeakyBucket;
  /** The app has no access to protected customer data. */
  hidesCustomers: boolean;
  /** Of name, email, phone and address, those that the app is not approved for. */
  unapproved: string[];
  /** The most that one query may cost. */
  maxQueryCost: number;
  /** The shop's clock. Without one, no order is too old to be shown. */
  now?: () => number;
  scopes: string[];
  version: string;
}

export function changedBetween(resources: Json[], from = "1970-01-01", to = "2999-01-01"): Json[] {
  return resources.filter(
    ({ updated_at }) =>
      Date.parse(updated_at) >= Date.parse(from) && Date.parse(updated_at) < Date.parse(to) + 1000,
  );
}
