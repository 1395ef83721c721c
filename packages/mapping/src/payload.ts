import { deflateRawSync, inflateRawSync } from "node:zlib";
import { isRecord } from "@cartwire/contracts";
import { fail, Interruption } from "@cartwire/runtime";
import { parse, stringify } from "lossless-json";

/** With the largest entity beside it, this still fits into one message. */
const MAX_PACKED_BYTES = 576 * 1024;
const TOO_LARGE = "";

const LAST_KEY_WINS = { onDuplicateKey: ({ newValue }: { newValue: unknown }): unknown => newValue };

/** A payload for the head of a message. An order waits up to a day for its file, so it is worth compressing. */
export function packPayload(json: Uint8Array | string): string {
  const packed = deflateRawSync(json, { level: 1 });
  return packed.length > MAX_PACKED_BYTES ? TOO_LARGE : packed.toString("base64");
}

export function unpackPayload(packed: string): string | undefined {
  if (packed === TOO_LARGE) return undefined;
  return new TextDecoder().decode(inflateRawSync(Buffer.from(packed, "base64")));
}

/** What a shop sent, as a mapping sees it. Nothing is unpacked or parsed until it is asked for. */
export class Payload {
  private json: string | undefined;
  private parsed: unknown;

  constructor(private readonly read: () => string) {}

  /** A message that was queued when nothing needed its payload has only its entity to show. */
  static of(packed: string | undefined, entity: object): Payload {
    const whole = new Payload(() => {
      const json = packed === undefined ? JSON.stringify(entity) : unpackPayload(packed);
      if (json !== undefined) return json;
      const limit = `${MAX_PACKED_BYTES / 1024} KiB`;
      throw new Interruption(fail("rule-failed", `compressed, the payload exceeds a mapping's ${limit}`));
    });
    return new Payload(() =>
      /"is_removed"\s*:\s*true/.test(whole.text) ? whole.changed(withoutRemoved).text : whole.text,
    );
  }

  get text(): string {
    this.json ??= this.read();
    return this.json;
  }

  /** A number that a double would spell differently is the text that was sent. */
  get value(): unknown {
    const parseNumber = (digits: string): string | number =>
      String(Number(digits)) === digits ? Number(digits) : digits;
    this.parsed ??= parse(this.text, null, { parseNumber, ...LAST_KEY_WINS });
    return this.parsed;
  }

  changed(change: (fields: Record<string, unknown>) => unknown): Payload {
    return new Payload(() => {
      const fields = parse(this.text, null, LAST_KEY_WINS);
      return isRecord(fields) ? (stringify(change(fields)) ?? "{}") : this.text;
    });
  }
}

/** What an edit has removed stays in Shopify's lists, with a mark. */
function withoutRemoved(fields: Record<string, unknown>): unknown {
  const stays = (entry: unknown): boolean => !isRecord(entry) || entry.is_removed !== true;
  return Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [name, Array.isArray(value) ? value.filter(stays) : value]),
  );
}
