import { z } from "zod";
import { Envelope, RoutedEnvelope } from "./envelope.ts";

// A question is a plain NATS request to whichever replica of a service runs. Answering one changes nothing.

export interface Question<Asked, Answer> {
  name: string;
  asked: z.ZodType<Asked>;
  answer: z.ZodType<Answer>;
}

/** `whom` is the router, or a type of destination. */
export function questionSubject(whom: string, name: string): string {
  return `cartwire.ask.${whom}.${name}`;
}

function question<Asked, Answer>(declared: Question<Asked, Answer>): Question<Asked, Answer> {
  return declared;
}

export const IS_RUNNING = question({ name: "running", asked: z.null(), answer: z.literal(true) });

/** Gives what would be wrong with the configuration if one expression of a mapping were replaced. */
export const CHECK_MAPPING = question({
  name: "check-mapping",
  asked: z.object({ destination: z.string(), place: z.string(), source: z.string() }),
  answer: z.array(z.object({ text: z.string(), isWarning: z.boolean() })),
});

/** Gives, by destination, `send` or the reason for which today's routes would hold an inbox event back. */
export const FORESEE_ROUTES = question({
  name: "foresee-routes",
  asked: z.object({ seq: z.number(), only: Envelope.shape.only }),
  answer: z.record(z.string(), z.string()),
});

/** Gives the reason for which a destination would send nothing of an event that it lacks, or null. */
export const FORESEE_SKIP = question({
  name: "foresee-skip",
  asked: z.object({ head: RoutedEnvelope, entity: z.unknown() }),
  answer: z.string().nullable(),
});

/** A plain NATS subject, without a payload: whatever waits after a failure at this destination is to try again. */
export function retryNowSubject(destination: string): string {
  return `cartwire.retry.${destination}`;
}
