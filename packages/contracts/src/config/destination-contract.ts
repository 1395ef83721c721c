import type { z } from "zod";
import type { EventFamily } from "../messages/events.ts";
import type { Path } from "./problem.ts";

export const ANY_FAMILY: EventFamily[] = ["order", "customer", "checkout", "cart", "raw"];

/** A setting that names another destination. */
export interface Reference {
  path: Path;
  type: string;
  id: string | undefined;
  /** Events go on to it from here. */
  isFed?: boolean;
}

/** All that the router, and whoever else is not its service, knows of one type of destination. */
export interface DestinationContract<Schema extends z.ZodType = z.ZodType> {
  /** Its block in the configuration, with a literal `type`. */
  schema: Schema;
  accepts: EventFamily[];
  /** The queue that a family's events pass first. */
  stages?: Partial<Record<EventFamily, string>>;
  /** It takes each event as JSON, and so a raw event, a transform or the original payload. */
  takesJson?: boolean;
  /** Outside publishers may put messages into its queue. */
  takesOutside?: boolean;
  /** What it stages is due within moments, and so counts as waiting. */
  stagesBriefly?: boolean;
  /** It keeps a profile with a consent of its own, and so must hear of every withdrawal. */
  holdsConsent?: boolean;
  /** It decides whether a sign-up or an order is mailed about, and hands the mail to the destination that it feeds. */
  startsJourneys?: boolean;
  /** It acts once for each order, customer or checkout, whatever versions follow. */
  actsOnce?: boolean;
  /** That act is a mail to a person, which only a forced replay to this very destination repeats. */
  mails?: boolean;
  /** Of an entity's versions that wait together, only the newest goes. */
  gathers?: boolean;
  /** It takes every event once, the old versions too, and again only by force. */
  keepsEveryEvent?: boolean;
  /** Queues of its own beside each destination's, whose names no destination can have. */
  queues?: string[];
  /** Whether its messages carry the shop's payload, for a mapping. */
  needsPayload?(settings: z.output<Schema>, journeysAreMapped: boolean): boolean;
  /** Whether its queue gets an `ErasureNotice` when a person is erased. */
  passesOnErasures?(settings: z.output<Schema>): boolean;
  references?(settings: z.output<Schema>): Reference[];
  /** For one that reports changes of subscription, to `/webhooks/{type}/{store}`. */
  reports?: {
    queue: string;
    /** Undefined if this destination is not set up for that. */
    credential(settings: z.output<Schema>): { header: string; token: string } | undefined;
  };
}

export function destinationContract<Schema extends z.ZodType>(
  contract: DestinationContract<Schema>,
): DestinationContract<Schema> {
  return contract;
}
