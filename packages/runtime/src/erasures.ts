import type { Keyring } from "@cartwire/catalog";
import { type EntityKind, ERASED, entityKind, type Tracking } from "@cartwire/contracts";
import type { Broker } from "./broker/broker.ts";
import { nextMessage } from "./broker/read-stream.ts";

/** How long a process may go on without knowing of a new erasure. */
export const ERASURE_LAG_MS = 500;

/**
 * `guest` is an address that counts only where no customer is named, since another customer may have it now.
 * `event` is for one that has no entity. `entity` is format 1's mark for an order or a checkout.
 */
export type Erased = [kind: EntityKind | "shop" | "email" | "guest" | "event" | "entity", value: string];

/** Who has been erased and when, as keyed hashes, so that nothing which they said before comes back. */
export class Erasures {
  private readonly known = new Map<string, number>();
  private revision = 0;
  private checkedAt = 0;
  private checking: Promise<void> | undefined;

  constructor(
    private readonly broker: Broker,
    private readonly keys: Keyring,
  ) {}

  /** Only an email may be marked without a store, and then holds for all of them. */
  async add(store: string | undefined, erased: Erased[], at: string): Promise<void> {
    const bucket = await this.broker.bucket(ERASED);
    for (const mark of erased) await bucket.put(this.keys.hash("erased", store ?? "", ...mark), at);
  }

  /** Reads that one mark, and not all of them. */
  async isMarked(store: string, mark: Erased): Promise<boolean> {
    return (
      (await (await this.broker.bucket(ERASED)).get(this.keys.hash("erased", store, ...mark))) !== undefined
    );
  }

  /** For a message that is inside already: whether it came before an erasure of whom it is about. */
  async overtakes(
    { store, event, entityId = "", eventId }: Tracking,
    receivedAt: number,
    { emails = [], stores = [] }: About = {},
  ): Promise<boolean> {
    if (/^(privacy|app)\./.test(event ?? "") || (await this.isEmpty())) return false;
    const own: Erased[] = [
      ["event", eventId],
      ...entityMarks(entityKind(event), entityId),
      ...emailMarks(emails, true),
    ];
    const erasedAt = store ? this.latest([store], [["shop", ""], ...own]) : this.latest(stores, own);
    return !isAfterErasure(receivedAt, erasedAt);
  }

  /** Gives, for any marks, when the last of them was set in a store. Undefined while nobody has been erased. */
  async lookUp(store: string): Promise<((marks: Erased[]) => number) | undefined> {
    return (await this.isEmpty()) ? undefined : (marks) => this.latest([store], marks);
  }

  private latest(stores: string[], marks: Erased[]): number {
    const times = [...stores, ""].flatMap((scope) =>
      marks.flatMap((mark) => this.known.get(this.keys.hash("erased", scope, ...mark)) ?? []),
    );
    return Math.max(...times);
  }

  /** Nobody has ever been erased. */
  async isEmpty(): Promise<boolean> {
    if (Date.now() - this.checkedAt > ERASURE_LAG_MS) {
      this.checking ??= this.refresh().finally(() => {
        this.checking = undefined;
      });
      await this.checking;
    }
    return this.known.size === 0;
  }

  private async refresh(): Promise<void> {
    const startedAt = Date.now();
    const [bucket, stream] = [await this.broker.bucket(ERASED), `KV_${ERASED.name}`];
    const { last_seq } = (await this.broker.manager.streams.info(stream)).state;
    if (this.revision === 0 || last_seq < this.revision) {
      for (const { key, value } of await bucket.list()) this.known.set(key, Date.parse(value));
      this.revision = last_seq;
    }
    while (this.revision < last_seq) {
      const mark = await nextMessage(this.broker, stream, this.revision + 1);
      if (mark?.data.length) this.known.set(mark.subject.replace(/.*\./, ""), Date.parse(mark.json()));
      this.revision = mark?.seq ?? last_seq;
    }
    this.checkedAt = startedAt;
  }
}

/** Whom a message without a store's ids is about, and the stores that it may come from. */
export interface About {
  emails?: string[];
  stores?: string[];
}

/** What came this late has been judged by a router that knew of the erasure, and is new business. */
export function isAfterErasure(receivedAt: number, erasedAt: number): boolean {
  return receivedAt > erasedAt + ERASURE_LAG_MS;
}

export function entityMarks(kind: EntityKind | undefined, id: string): Erased[] {
  if (!kind || !id) return [];
  return kind === "customer"
    ? [[kind, id]]
    : [
        [kind, id],
        ["entity", id],
      ];
}

export function emailMarks(emails: string[], isGuest: boolean): Erased[] {
  return emails.flatMap((email): Erased[] =>
    isGuest
      ? [
          ["email", email],
          ["guest", email],
        ]
      : [["email", email]],
  );
}
