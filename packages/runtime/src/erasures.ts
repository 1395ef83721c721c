import type { Keyring } from "@cartwire/catalog";
import { ERASED, type Identity } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";

/** How long a process may go on without knowing of a new erasure. */
export const ERASURE_LAG_MS = 500;

export type Erased = [kind: "shop" | "customer" | "entity" | "email", value: string];

/** Who has been erased, as keyed hashes, so that neither a late webhook nor a reconciliation brings them back. */
export class Erasures {
  private known = new Map<string, string>();
  private revision = 0;
  private checkedAt = 0;
  private checking: Promise<void> | undefined;

  constructor(
    private readonly broker: Broker,
    private readonly keys: Keyring,
  ) {}

  /** Without a store, it holds for all of them. */
  async add(store: string | undefined, erased: Erased[], at: string): Promise<void> {
    const bucket = await this.broker.bucket(ERASED);
    for (const mark of erased) await bucket.put(this.keys.hash("erased", store ?? "", ...mark), at);
  }

  /** What was created after the erasure is new business, and passes. */
  async covers(
    store: string,
    { id = "", customerId = "", emails, createdAt }: Identity,
    receivedAt: string,
  ): Promise<boolean> {
    if (Date.now() - this.checkedAt > ERASURE_LAG_MS) {
      this.checking ??= this.refresh().finally(() => {
        this.checking = undefined;
      });
      await this.checking;
    }
    if (this.known.size === 0) return false;
    const marks: Erased[] = [
      ["shop", ""],
      // A customer may have the same number as somebody's order.
      ["entity", id === customerId ? "" : id],
      ["customer", customerId],
      ...emails.map((email): Erased => ["email", email]),
    ];
    const born = Date.parse(createdAt ?? receivedAt);
    return marks.some((mark) =>
      [store, ""].some(
        (scope) => born <= Date.parse(this.known.get(this.keys.hash("erased", scope, ...mark)) ?? ""),
      ),
    );
  }

  private async refresh(): Promise<void> {
    const startedAt = Date.now();
    const bucket = await this.broker.bucket(ERASED);
    const { last_seq } = (await this.broker.manager.streams.info(`KV_${ERASED.name}`)).state;
    if (last_seq !== this.revision)
      this.known = new Map((await bucket.list()).map(({ key, value }) => [key, value]));
    [this.revision, this.checkedAt] = [last_seq, startedAt];
  }
}
