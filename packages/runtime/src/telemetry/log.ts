import { isRecord, type Kind, type Names, type Settings } from "@cartwire/contracts";
import { type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { describeError, scrub } from "../describe-error.ts";
import { traceIds } from "./tracing.ts";

export type { DestinationStream, Logger };

// Code logs ids and reasons only. This list is the net below that rule.
const NEVER_LOGGED = [
  "email",
  "phone",
  "password",
  "secret",
  "token",
  "authorization",
  "body",
  "entity",
  "order",
];

/**
 * One level down in a line's own fields; a child's bindings are plain ids. With `*.email` in its own list, pino would
 * run every value of every line through its redactor.
 */
function withInnerRedacted(fields: Record<string, unknown>): Record<string, unknown> {
  for (const name in fields) {
    const inner = fields[name];
    if (inner instanceof Error) fields = { ...fields, [name]: describeError(inner) };
    else if (isRecord(inner))
      for (const key of NEVER_LOGGED.filter((key) => key in inner))
        fields = { ...fields, [name]: { ...(fields[name] as object), [key]: "[Redacted]" } };
  }
  return fields;
}

export function createLogger(settings: Settings, destination?: DestinationStream): Logger {
  return pino(
    {
      level: settings.LOG_LEVEL,
      base: undefined,
      mixin: traceIds,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }), log: withInnerRedacted },
      redact: NEVER_LOGGED,
      serializers: {
        // Not pino's own, which would copy whatever a library has attached to the error.
        error: describeError,
        detail: (detail?: string) => detail && scrub(detail),
      },
    },
    destination,
  );
}

/** A logger that shows a renamed store or destination by today's id. */
export function withNames(log: Logger, names: () => Names): Logger {
  const shown = (kind: Kind) => (key: unknown) => (typeof key === "string" ? names().nameOf(kind, key) : key);
  const destination = shown("destination");
  return log.child({}, { serializers: { store: shown("store"), destination, queue: destination } });
}
