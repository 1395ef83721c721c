import { z } from "zod";
import type { EventFamily } from "../messages/events.ts";
import { Actito } from "./actito.ts";
import { AgreementRules } from "./agreements.ts";
import { Alerts } from "./alerts.ts";
import { CdpOrderFile } from "./cdp-order-file.ts";
import { CdpProfile } from "./cdp-profile.ts";
import { Cds } from "./cds.ts";
import { Files } from "./files.ts";
import { Ims, InstantMessageRule, isMapped } from "./ims.ts";
import { LiveFeed } from "./live-feed.ts";
import { isRouted, Route } from "./routes.ts";
import { Sfmc } from "./sfmc.ts";
import { Store } from "./store.ts";
import { TenantWebhooks, Webhook } from "./webhook.ts";

export const Destination = z.discriminatedUnion("type", [
  CdpOrderFile,
  CdpProfile,
  Cds,
  Ims,
  Sfmc,
  Webhook,
  TenantWebhooks,
  LiveFeed,
  Actito,
]);
export type Destination = z.infer<typeof Destination>;
export type DestinationType = Destination["type"];
export type DestinationOf<Type extends DestinationType> = Extract<Destination, { type: Type }>;

const ANY_FAMILY: EventFamily[] = ["order", "customer", "checkout", "cart", "raw"];

/** The events that each type of destination can take. */
export const ACCEPTED_FAMILIES: Record<DestinationType, EventFamily[]> = {
  "cdp-order-file": ["order"],
  "cdp-profile": ["customer"],
  cds: ["customer", "order"],
  ims: ["customer", "order"],
  sfmc: ["checkout"],
  webhook: ANY_FAMILY,
  "tenant-webhooks": ANY_FAMILY,
  "live-feed": ["order"],
  actito: ["customer", "order", "checkout"],
};

export const Config = z.strictObject({
  stores: z.array(Store).max(5000).describe("A list of the shops that send events."),
  destinations: z.array(Destination).max(100).default([]).describe("A list of the places that events go to."),
  routes: z.array(Route).max(5000).default([]).describe("A list of which events go where."),
  instantMessages: z
    .array(InstantMessageRule)
    .max(10_000)
    .default([])
    .describe("A list of journeys, one per account source. In MongoDB: `middlewareInstantMessageService`."),
  agreements: AgreementRules.optional().describe("What the agreements-validator checks."),
  files: Files.optional().describe("What the file-processor splits."),
  alerts: Alerts.optional().describe("Where alerts go. Without it they are only logged."),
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

/** Such a destination takes any JSON, and so a transform or a raw event. */
export function isWebhook(type: string | undefined): boolean {
  return type === "webhook" || type === "tenant-webhooks";
}

/** Such a destination keeps a profile with a consent of its own. */
export function holdsConsent(type: DestinationType): boolean {
  return type === "cdp-profile" || type === "cds" || type === "actito";
}

/**
 * Whether a destination's messages carry the shop's payload. An order waits a day for its file, whose columns
 * may change meanwhile, so there it always goes along.
 */
export function needsPayload({ instantMessages }: Config, destination: Destination): boolean {
  switch (destination.type) {
    case "cdp-order-file":
      return true;
    case "ims":
      return instantMessages.some(isMapped);
    case "cdp-profile":
      return Boolean(destination.fields ?? (destination.afterDelivery && instantMessages.some(isMapped)));
    case "sfmc":
      return Boolean(destination.abandonedCheckout?.fields ?? destination.abandonedCheckout?.lineFields);
    default:
      return destination.type === "actito" && destination.fields !== undefined;
  }
}

/** The Actito that may report subscription changes for a store. */
export function actitoWebhookOf(config: Config, store: string): Actito | undefined {
  return destinationsOfType(config, "actito").find(
    ({ id, webhookToken }) => webhookToken && isRouted(config.routes, store, id),
  );
}
