import {
  type BucketSpec,
  digestOf,
  ledgerLimits,
  type RoutedEnvelope,
  smallLimits,
  workLimits,
} from "@cartwire/contracts";
import { z } from "zod";

export const OpenBatch = z.object({ id: z.string(), throughSeq: z.number() });
export type OpenBatch = z.infer<typeof OpenBatch>;

export const OPEN_BATCHES: BucketSpec<OpenBatch> = {
  name: "archive_batches",
  description: "The batch that each archive is writing.",
  value: OpenBatch,
  limits: () => smallLimits(0),
};

const Place = z.object({ batch: z.string(), seq: z.number() });
export type Place = z.infer<typeof Place>;

/** It lasts as long as the inbox, from which a replay could bring the event again. */
export const PLACES: BucketSpec<Place> = {
  name: "archive_places",
  description: "Which batch of an archive has each event.",
  value: Place,
  limits: (settings) => ({ ...ledgerLimits(settings), maxAgeMs: workLimits(settings).maxAgeMs }),
};

/** One delivery can give several events, and a forced replay asks for another copy. */
export function placeKey({ destination, eventId, event, force }: RoutedEnvelope): string {
  return `${destination}.${digestOf(eventId, event, force?.run ?? "")}`;
}
