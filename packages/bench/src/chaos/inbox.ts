import { INBOX } from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import { Outlet, type Owed } from "./outlet.ts";
import { hasWebhook, SILENT_STORE, type Version } from "./traffic.ts";

export interface Inbox {
  held: Version[];
  /** How many messages have gone from its old end. */
  dropped: number;
}

export async function readInbox(broker: Broker): Promise<Inbox> {
  const held: Version[] = [];
  let first: number | undefined;
  for await (const { data, subject, seq } of readStream(broker, INBOX.name)) {
    first ??= seq;
    if (subject.startsWith(`${INBOX.prefix}.${SILENT_STORE}.`) || subject.includes(".checkout.abandoned"))
      continue;
    const [, entity = "", version] = /"chaos":"([\w-]+)-v(\d)"/.exec(Buffer.from(data).toString()) ?? [];
    held.push({ entity, version: Number(version) });
  }
  return { held, dropped: (first ?? 1) - 1 };
}

/**
 * The inbox must hold every webhook, even the versions that no partner needs. Only the first `mayDrop` events,
 * which came before it was last full, may be gone, and no more of them than it has dropped from its old end.
 */
export function judgeInbox({ held, dropped }: Inbox, accepted: Owed[], mayDrop: number): string[] {
  const inbox = new Outlet({ name: "inbox", takes: hasWebhook, promise: "every" });
  for (const version of held) inbox.see(version);
  const gone = accepted.slice(0, mayDrop).filter((event) => inbox.lacks(event));
  if (gone.length <= dropped) for (const event of gone) inbox.see(event);
  return inbox.findings(accepted);
}
