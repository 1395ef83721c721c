import { z } from "zod";
import { Files } from "../features/deltas/settings.ts";
import { InstantMessageRule, isMapped } from "../features/journeys/ims.ts";
import { AgreementRules } from "./agreements.ts";
import { Alerts } from "./alerts.ts";
import { contractOf, Destination, type DestinationOf, type DestinationType } from "./destination.ts";
import type { DestinationContract } from "./destination-contract.ts";
import { line } from "./fields.ts";
import { isRouted, Route } from "./routes.ts";
import { Store } from "./store.ts";

export const Config = z.strictObject({
  stores: z
    .array(Store)
    .max(5000)
    .describe("Each entry in this list is a shop, or another system, that sends events."),
  destinations: z
    .array(Destination)
    .max(100)
    .default([])
    .describe(
      "Each entry in this list is a place that events go to. Its `type` decides which keys it takes.",
    ),
  routes: z
    .array(Route)
    .max(5000)
    .default([])
    .describe("Each entry in this list sends some events to one destination."),
  instantMessages: z
    .array(InstantMessageRule)
    .max(10_000)
    .default([])
    .describe(
      "This list names one journey for each account source. In MongoDB, it is the collection `middlewareInstantMessageService`.",
    ),
  outsideSources: z
    .array(
      z.strictObject({
        accountSource: line("The publisher's messages name this account source."),
        brandOrgCode: line("A search in the CDP uses this brand when a message names none.").optional(),
      }),
    )
    .max(10_000)
    .optional()
    .describe(
      "The account sources in this list belong to [outside publishers](outside.md), and to no store.",
    ),
  agreements: AgreementRules.optional().describe(
    "These keys say which legal agreements a profile must carry. The agreements-validator service checks them.",
  ),
  files: Files.optional().describe(
    "These keys describe the files that the file-processor service [splits](files.md). A delta is one region's set of files for one date.",
  ),
  alerts: Alerts.optional().describe("These keys say where alerts go. Without them, alerts are only logged."),
});
export type Config = z.infer<typeof Config>;

export function destinationsOfType<Type extends DestinationType>(
  config: Config,
  type: Type,
): DestinationOf<Type>[] {
  return config.destinations.filter(
    (destination): destination is DestinationOf<Type> => destination.type === type,
  );
}

export function findDestination<Type extends DestinationType>(
  config: Config,
  type: Type,
  id: string | undefined,
): DestinationOf<Type> | undefined {
  return destinationsOfType(config, type).find((destination) => destination.id === id);
}

/** The stores whose customers or orders come from an account source. */
export function storesOfSource({ stores }: Config, accountSource: unknown): Store[] {
  return stores.filter(
    (store) => store.customerAccountSource === accountSource || store.txnSourceCode === accountSource,
  );
}

export function isKnownSource(config: Config, accountSource: string): boolean {
  return (
    storesOfSource(config, accountSource).length > 0 ||
    (config.outsideSources ?? []).some((one) => one.accountSource === accountSource)
  );
}

export function needsPayload({ instantMessages }: Config, destination: Destination): boolean {
  return contractOf(destination).needsPayload?.(destination, instantMessages.some(isMapped)) ?? false;
}

/** What the destination with this id can do. One that is not configured can do nothing. */
export function contractById({ destinations }: Config, id: string): Partial<DestinationContract> {
  const destination = destinations.find((one) => one.id === id);
  return destination ? contractOf(destination) : {};
}

/** The destination of a type that may report changes of subscription for a store. */
export function reporterOf<Type extends DestinationType>(
  config: Config,
  type: Type,
  store: string,
): DestinationOf<Type> | undefined {
  return destinationsOfType(config, type).find(
    (one) => contractOf(one).reports?.credential(one) && isRouted(config.routes, store, one.id),
  );
}
