import { describeIssues, HOUR, SECOND } from "@cartwire/contracts";
import type { z } from "zod";
import { fail, Interruption, type Outcome, type Retry, unavailable } from "../consume/outcome.ts";
import { asOneJsonValue, type Numbers } from "../exact-json.ts";
import type { Headers } from "../http/masked-headers.ts";

const EXCERPT_LENGTH = 300;
export const MAX_KEPT_REPLY_BYTES = 64 * 1024;

/** A missing right, or an address that is wrong or has moved. Each can also be said of a single record. */
const DENIALS = [301, 308, 403, 404, 405, 410];

/** What a request held, which a reply may quote. */
export interface Sent {
  secrets: unknown;
  data: unknown;
}

function without(text: string, values: unknown): string {
  const longestFirst = [...new Set(textsIn(values))].sort((a, b) => b.length - a.length);
  return longestFirst.reduce((rest, value) => rest.replaceAll(value, "…"), text);
}

export function textsIn(value: unknown): string[] {
  if (typeof value === "string") return value.length >= 3 ? [value] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** A partner's answer, and what it means for the message that caused it. */
export class Reply {
  constructor(
    private readonly label: string,
    readonly status: number,
    readonly headers: Headers,
    readonly bytes: Buffer,
    private readonly sent: () => Sent,
    private readonly routeWorkedAt?: number,
  ) {}

  get text(): string {
    return new TextDecoder().decode(this.bytes);
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  header(name: string): string | undefined {
    return this.headers[name]?.toString();
  }

  /** From `Retry-After`, in seconds or as a date; an hour at most. */
  get retryAfterMs(): number | undefined {
    const header = this.header("retry-after") ?? "";
    const ms = /^\d+(\.\d+)?$/.test(header) ? Number(header) * SECOND : Date.parse(header) - Date.now();
    return Number.isNaN(ms) ? undefined : Math.ceil(Math.min(Math.max(ms, 0), HOUR));
  }

  /** Undefined if it is not JSON. */
  json(numbers: Numbers = "kept"): unknown {
    return asOneJsonValue(this.bytes, numbers);
  }

  /** Gives the outcome this reply as its cause: the call and its status in `detail`, and its words apart. */
  explain<Known extends Outcome>(outcome: Known): Known {
    const { secrets, data } = this.sent();
    const whole = without(this.bytes.subarray(0, MAX_KEPT_REPLY_BYTES).toString(), secrets);
    const excerpt = without(whole.slice(0, 10 * EXCERPT_LENGTH), data).slice(0, EXCERPT_LENGTH);
    const detail = outcome.detail ?? `${this.label} answered ${this.status}`;
    return { ...outcome, detail, reply: { whole, excerpt } };
  }

  /** For a status other than 2xx. A 401 gets here only after a new token has been tried. */
  refusal(): Outcome {
    const { status } = this;
    if (DENIALS.includes(status)) return { ...this.setback(), denied: { routeWorkedAt: this.routeWorkedAt } };
    const mayPass = status >= 500 || [401, 408, 429].includes(status);
    return mayPass ? this.setback() : this.explain(fail(`http-${status}`));
  }

  /** Takes any status as one that a later try may get past. */
  setback(): Retry {
    const { status } = this;
    const general = status === 401 || status === 429;
    return this.explain({ ...unavailable(`http-${status}`, undefined, this.retryAfterMs), general });
  }

  /** Interrupts the handler unless it is a 2xx. */
  accept(): this {
    if (!this.ok) throw new Interruption(this.refusal(), this.status >= 500 && this.status !== 503);
    return this;
  }

  /** A 2xx that is not what the API promises, such as a proxy's page, is an outage and never an empty result. */
  read<T>(schema: z.ZodType<T>, numbers?: Numbers): T {
    const parsed = schema.safeParse(this.accept().json(numbers));
    if (parsed.success) return parsed.data;
    const detail = `${this.label} answered in an unexpected form (${describeIssues(parsed.error)})`;
    throw new Interruption(this.explain(unavailable("unexpected-reply", detail)), true);
  }

  /** For a call whose failure can never be the fault of the message in hand, such as a login. */
  readOrWait<T>(reason: string, schema: z.ZodType<T>, numbers?: Numbers): T {
    if (this.ok) return this.read(schema, numbers);
    throw new Interruption(
      this.explain({ ...unavailable(reason, undefined, this.retryAfterMs), general: true }),
    );
  }
}
