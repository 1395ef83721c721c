import { z } from "zod";

// The loader, the catalog and the reference page all read the marks that these put on a field:
// `secret` is stored encrypted and never exported; `file` may be given as a path under `{key}File`.

export const Name = z
  .string()
  .regex(/^[a-z0-9][a-z0-9_-]{0,62}$/, "must be 1 to 63 lower-case letters, digits, - or _");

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

export function seconds(description: string, fallback: number): z.ZodDefault<z.ZodNumber> {
  return z.number().min(0.1).max(86_400).default(fallback).describe(description);
}

export function toggle(description: string, fallback: boolean): z.ZodDefault<z.ZodBoolean> {
  return z.boolean().default(fallback).describe(description);
}

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}
