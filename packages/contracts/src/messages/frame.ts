import type { z } from "zod";
import { compiled } from "./compiled.ts";
import { RoutedEnvelope } from "./envelope.ts";

// A frame is one line of JSON, then a body whose bytes are left alone. It keeps a webhook exact without
// base64, keeps outside text out of NATS headers, and reads well in `nats stream view`.

export interface Frame<Head> {
  head: Head;
  body: Buffer;
}

const NEWLINE = 0x0a;

export function encodeFrame(head: object, body: Uint8Array | string = ""): Buffer {
  const line = Buffer.from(`${JSON.stringify(head)}\n`);
  return Buffer.concat([line, typeof body === "string" ? Buffer.from(body) : body]);
}

function split(data: Uint8Array): Frame<Buffer> {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const newline = bytes.indexOf(NEWLINE);
  const end = newline === -1 ? bytes.length : newline;
  return { head: bytes.subarray(0, end), body: bytes.subarray(end + 1) };
}

export function decodeFrame<Head>(schema: z.ZodType<Head>, data: Uint8Array): Frame<Head> {
  const { head, body } = split(data);
  return { head: decodeJson(schema, head), body };
}

/** Without a check, for a frame that its reader has checked and written itself. */
export function ownFrame<Head>(data: Uint8Array): Frame<Head> {
  const { head, body } = split(data);
  return { head: JSON.parse(head.toString()), body };
}

const utf8 = new TextDecoder();

export function decodeJson<T>(schema: z.ZodType<T>, data: Uint8Array): T {
  let value: unknown;
  try {
    value = JSON.parse(utf8.decode(data));
  } catch {
    // The parser's own message quotes the input, which may be personal data.
    throw new Error("the message is not valid JSON");
  }
  const parsed = compiled(schema).safeParse(value);
  if (!parsed.success) throw new Error(describeIssues(parsed.error));
  return parsed.data;
}

/** Names the first few faulty fields, never their values. */
export function describeIssues(error: z.ZodError): string {
  const shown = error.issues
    .slice(0, 5)
    .map((issue) => `${issue.path.join(".") || "body"}: ${issue.message}`);
  const more = error.issues.length - shown.length;
  return shown.join("; ") + (more > 0 ? `; and ${more} more` : "");
}

/** A message in a destination's queue: the envelope, then the canonical entity as JSON. */
export interface Routed<Entity> {
  head: RoutedEnvelope;
  entity: Entity;
}

export function encodeRouted({ head, entity }: Routed<unknown>): Buffer {
  return encodeFrame(head, JSON.stringify(entity));
}

export function decodeRouted<Entity>(schema: z.ZodType<Entity>, data: Uint8Array): Routed<Entity> {
  const { head, body } = decodeFrame(RoutedEnvelope, data);
  return { head, entity: decodeJson(schema, body) };
}
