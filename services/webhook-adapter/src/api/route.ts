import { describeIssues, HeaderName } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { z } from "zod";
import { ApiError, type Caller } from "./access.ts";

export interface ApiRequest {
  context: Context;
  caller: Caller;
  params: Record<string, unknown>;
  query: URLSearchParams;
  body: unknown;
  /** Where the request was sent. */
  origin: string;
}

export class WithStatus {
  constructor(
    readonly status: number,
    readonly body: unknown,
  ) {}
}

/** By `METHOD /path`. What a handler returns is the body of a 200, unless it is a `WithStatus`. */
export type Routes = Record<string, (request: ApiRequest) => unknown>;

export function valid<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input);
  if (!parsed.success) throw new ApiError(422, describeIssues(parsed.error));
  return parsed.data;
}

export const Id = z.string().regex(/^\P{Cc}{1,255}$/u, "must be 1 to 255 characters on one line");
export const Time = z.iso.datetime({ offset: true }).transform((time) => new Date(time).toISOString());

export function labels<Value extends z.ZodType>(
  value: Value,
  key: z.ZodString = HeaderName,
): z.ZodRecord<z.ZodString, Value> {
  return z.record(key, value).refine((all) => Object.keys(all).length <= 30, "must be at most 30");
}
export const Label = z.string().max(1000);

/** A filter that can be given several times, or as `name[0]`. With none given, everything passes. */
export function passes(query: URLSearchParams, name: string, values: string[]): boolean {
  const wanted = [...query].filter(([key]) => key.replace(/\[\d*\]$/, "") === name).map(([, value]) => value);
  return wanted.length === 0 || wanted.some((one) => values.includes(one));
}

const Cursor = z.coerce.number().int().min(0).optional();
export const Paging = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  dir: z.enum(["asc", "desc"]).default("desc"),
  next: Cursor,
  prev: Cursor,
});
