import { z } from "zod";
import { decodeFrame, encodeFrame } from "./frame.ts";

/** A message for the inbox, ready to be published. */
export interface InboxEntry {
  /** Below the inbox's prefix. */
  subject: string;
  /** The same id within two minutes is stored once. */
  id: string;
  data: Buffer;
}

const Contents = z.object({
  entries: z.array(z.object({ subject: z.string(), id: z.string(), bytes: z.int().nonnegative() })),
});

/** One line that lists the entries, and then their bytes, end to end. */
export function encodeGroup(entries: InboxEntry[]): Buffer {
  const contents = { entries: entries.map(({ subject, id, data }) => ({ subject, id, bytes: data.length })) };
  return Buffer.concat([encodeFrame(contents), ...entries.map(({ data }) => data)]);
}

export function decodeGroup(group: Uint8Array): InboxEntry[] {
  const { head, body } = decodeFrame(Contents, group);
  let end = 0;
  const entries = head.entries.map(({ subject, id, bytes }) => {
    end += bytes;
    return { subject, id, data: body.subarray(end - bytes, end) };
  });
  if (end !== body.length) throw new Error(`the group lists ${end} bytes, and holds ${body.length}`);
  return entries;
}
