import { describeIssues, suggest, toKeys, toNames } from "@cartwire/contracts";
import { z } from "zod";
import { maskOutput } from "./events/mask.ts";
import { findUnknownId } from "./known-ids.ts";
import type { Session } from "./session.ts";

export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  summary: string;
  access: "read" | "admin";
  /** It judges `store`, `destination` and `queue` itself. Elsewhere an unknown one is refused. */
  takesAnyId?: boolean;
  input: Input;
  output: Output;
  run(session: Session, input: z.output<Input>): Promise<z.output<Output>>;
}

export function operation<Input extends z.ZodType, Output extends z.ZodType>(
  declared: Operation<Input, Output>,
): Operation<Input, Output> {
  return declared;
}

/** The remedy for a key that is none of these destinations'. */
export async function suggestDestination(session: Session, given: string, keys: string[]): Promise<string> {
  const names = await session.names();
  return suggest(
    given,
    keys.map((key) => names.nameOf("destination", key)),
  );
}

/** The operator has asked for something that makes no sense. */
export class BadRequest extends Error {}

/** The output passes through its schema, so nothing undeclared can leave. */
export async function perform<Op extends Operation>(
  session: Session,
  declared: Op,
  input: unknown,
): Promise<z.output<Op["output"]>> {
  const parsed = declared.input.safeParse(input);
  if (!parsed.success) throw new BadRequest(describeIssues(parsed.error));
  const names = await session.names();
  const keyed = toKeys(names, declared.input, parsed.data);
  const unknown = declared.takesAnyId ? undefined : await findUnknownId(session, keyed);
  if (unknown) throw new BadRequest(unknown);
  const result = await declared.run(session, keyed);
  const output = toNames(names, declared.output, declared.output.parse(result));
  return (session.masked ? maskOutput(output) : output) as z.output<Op["output"]>;
}

export const text = z.string().min(1).max(255).optional();

export const eventIds = z.array(z.string().min(1).max(255)).min(1).max(1000);

export const time = z
  .union([z.iso.datetime({ offset: true }), z.iso.date()], "must be an ISO 8601 date, or a time with a zone")
  .transform((value) => new Date(value).toISOString())
  .optional();

export const paging = {
  cursor: z
    .string()
    .regex(/^\d{1,15}(-\d{1,15})?$/)
    .optional()
    .describe("The `next` of the page before."),
  limit: z.coerce.number<number | string>().int().min(1).max(1000).default(50),
};

/** Long work is done a page at a time too, so that a caller can show progress, and cancels by not going on. */
export const continued = {
  next: z.string().optional().describe("Absent after the last page."),
  progress: z.number().optional().describe("From 0 to 1."),
};

export interface Page<Item> {
  items: Item[];
  next?: string;
  progress?: number;
}

export function page<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item> } & typeof continued> {
  return z.object({ items: z.array(item), ...continued });
}
