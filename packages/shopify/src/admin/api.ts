import type { Kind } from "@cartwire/providers";

/** A resource in REST's shape, whichever API it came from, with its numbers as text. */
export type Payload = Record<string, unknown>;

export interface Listed {
  /** At least the id, the times, an order's status and totals, and a customer's consent. */
  summary: Payload;
  /** Undefined if it has been deleted since. */
  whole(): Promise<Payload | undefined>;
}

export interface TimeWindow {
  from: number;
  to: number;
}

/** What Cartwire reads from a shop. Times are those of the last change; ids imply no order. */
export interface AdminApi {
  changed(kind: Kind, window: TimeWindow): AsyncIterable<Listed>;
  read(kind: Kind, id: string): Promise<Payload | undefined>;
  checkouts(window: TimeWindow): AsyncIterable<Payload>;
  /** Of these products, or of all. Absent where a checkout's lines bring their own image. */
  productImages?(ids?: string[]): AsyncIterable<[product: string, url: string | null]>;
  subscriptions(): AsyncIterable<{ topic: string; url: string }>;
  subscribe(topic: string, url: string): Promise<void>;
}
