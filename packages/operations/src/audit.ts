import { randomUUID } from "node:crypto";
import { AUDIT, AuditEntry, decodeJson, isoTime, toNames } from "@cartwire/contracts";
import { z } from "zod";
import { describeAudit } from "./audit-sentences.ts";
import { operation, page, paging } from "./operation.ts";
import type { Session } from "./session.ts";

const About = z.object({ store: z.string(), destination: z.string(), queue: z.string() });

/** Written before the action where possible, so that nothing is done unrecorded. `detail` holds no personal data. */
export async function audit(
  { broker, clock, actor, names }: Pick<Session, "broker" | "clock" | "actor" | "names">,
  action: string,
  detail: object,
  receipt?: AuditEntry["receipt"],
): Promise<void> {
  const said = toNames(await names(), About, { ...detail });
  const entry: AuditEntry = { at: isoTime(clock.now()), actor, action, detail: said, receipt };
  await broker.publish(AUDIT, "actions", JSON.stringify(entry), { id: randomUUID() });
}

export const listAudit = operation({
  summary: "List what operators have done, newest first, with the receipts of erasures.",
  access: "read",
  input: z.strictObject(paging),
  output: page(AuditEntry.extend({ sentence: z.string() })),
  async run({ broker, names }, { cursor, limit }) {
    const { first_seq = 1, last_seq = 0 } = (await broker.streamInfo(AUDIT))?.state ?? {};
    const newest = Math.min(last_seq, Number.parseInt(cursor ?? `${last_seq}`, 10));
    const oldest = Math.max(1, first_seq, newest - limit + 1);
    const sequences = Array.from({ length: Math.max(0, newest + 1 - oldest) }, (_, back) => newest - back);
    const messages = await Promise.all(
      sequences.map((seq) => broker.manager.streams.getMessage(AUDIT.name, { seq })),
    );
    // A receipt is stored with keys, and its sentence must name the store and the destinations as they are called today.
    const today = await names();
    const items = messages
      .flatMap((message) => (message ? decodeJson(AuditEntry, message.data) : []))
      .map((entry) => ({ ...entry, sentence: describeAudit(toNames(today, AuditEntry, entry)) }));
    return { items, next: oldest > Math.max(1, first_seq) ? `${oldest - 1}` : undefined };
  },
});
