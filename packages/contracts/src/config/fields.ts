import { z } from "zod";

// The loader, the catalog and the reference page all read the marks that these put on a field:
// `secret` is stored encrypted and never exported; `file` may be given as a path under `{key}File`;
// `url` must be https:// unless its block allows otherwise; `path` is relative to the configuration file;
// `dummy` is a value that the field takes, for a command that connects to nobody and so does not read the real one.

export const DUMMY_URL = "https://unset.invalid";

export const Name = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,62}$/, "must be 1 to 63 lower-case letters, digits, - or _");

/** The id that the configuration gives a store or a destination, for a person or a partner to read. */
export function nameOf(entry: { id: string; currentId?: string }): string {
  return entry.currentId ?? entry.id;
}

export function line(description: string, example?: string): z.ZodString {
  return z
    .string()
    .min(1)
    .max(255)
    .regex(/^\P{Cc}*$/u, "must be one line of text")
    .meta({ description, ...(example && { examples: [example] }) });
}

export function secret(description: string): z.ZodString {
  return z.string().min(1).max(16_384).meta({ description, secret: true });
}

/** A part of a login that is no secret. */
export function login(description: string, example?: string): z.ZodString {
  return line(description, example).meta({ dummy: "unset" });
}

export function seconds(description: string, fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0.1).max(86_400).default(fallback).describe(description);
}

export function toggle(description: string, fallback: boolean): z.ZodDefault<z.ZodBoolean> {
  return z.boolean().default(fallback).describe(description);
}

export const DestinationId = Name.describe("This id names the destination in routes, commands and logs.");

/** What every type of destination has. */
export const destinationFields = {
  id: DestinationId,
  renamedFrom: Name.optional().describe(
    "Give the former id here when you rename the destination, so that it [keeps its waiting work and its records](changing.md#renaming-a-destination).",
  ),
  shadow: z
    .boolean()
    .optional()
    .describe("In [shadow mode](shadow.md), the destination records what it would send, and sends nothing."),
};

export const HeaderName = z.string().regex(/^[A-Za-z0-9_-]{1,100}$/, "must be a header's name");

/** A secret of the Standard Webhooks scheme. */
export const SigningSecret = secret(
  "This secret signs the webhooks. It is `whsec_` and the base64 of a key, such as `openssl rand -base64 32` gives.",
).regex(/^(whsec_)?[A-Za-z0-9+/]{16,}={0,2}$/, "must be whsec_ and at least 16 characters of base64");

export function signingKey(signingSecret: string): Buffer {
  return Buffer.from(signingSecret.replace(/^whsec_/, ""), "base64");
}

export const DestinationLimits = z
  .strictObject({
    perMinute: z
      .number()
      .min(1)
      .max(60_000)
      .optional()
      .describe("At most this many events are sent in a minute, evenly spaced."),
    concurrency: z.int().min(1).max(256).optional().describe("At most this many events are handled at once."),
  })
  .describe("These limits apply to all replicas of the service together.");
export type DestinationLimits = z.infer<typeof DestinationLimits>;

export function url(description: string): z.ZodString {
  return z
    .string()
    .max(2000)
    .refine(
      (text) => /^https?:\/\/[^\s@/?#]+(\/[^\s?#]*)?$/i.test(text) && URL.canParse(text),
      "must be an https:// URL, without a password or a query",
    )
    .meta({ description, url: true });
}

export function urlPath(description: string, fallback: string): z.ZodDefault<z.ZodString> {
  return line(description)
    .regex(/^\/[^\s?#]*$/, "must be a path that starts with /")
    .default(fallback);
}

/** For every block that names a partner's URL. */
export const httpOptions = {
  timeoutSeconds: z
    .number()
    .min(0.1)
    .max(60)
    .default(15)
    .describe("A call fails if it takes longer than this many seconds."),
  allowHttp: toggle("Allow http:// to a host other than this machine.", false),
};

/** Whether credentials and personal data sent there stay private on the way. */
export function isPrivateChannel(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return protocol === "https:" || /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}
