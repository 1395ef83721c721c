import type { Service } from "@cartwire/runtime";

/** Threads and browsers need built files. This path leads to them from the source and from the build alike. */
export const BUILT = new URL("../dist/", import.meta.url);

const SERVICES = {
  "shopify-gateway": async () => (await import("@cartwire/shopify-gateway")).shopifyGateway,
  "webhook-gateway": async () => (await import("@cartwire/webhook-gateway")).webhookGateway,
  "checkout-poller": async () => (await import("@cartwire/checkout-poller")).checkoutPoller,
  reconciler: async () => (await import("@cartwire/reconciler")).reconciler,
  router: async () => (await import("@cartwire/router")).router(BUILT),
  "cdp-order-adapter": async () => (await import("@cartwire/cdp-order-adapter")).cdpOrderAdapter(BUILT),
  "agreements-validator": async () => (await import("@cartwire/agreements-validator")).agreementsValidator,
  "cdp-profile-adapter": async () => (await import("@cartwire/cdp-profile-adapter")).cdpProfileAdapter(BUILT),
  "cds-adapter": async () => (await import("@cartwire/cds-adapter")).cdsAdapter,
  ims: async () => (await import("@cartwire/ims")).ims(BUILT),
  "sfmc-adapter": async () => (await import("@cartwire/sfmc-adapter")).sfmcAdapter(BUILT),
  "actito-adapter": async () => (await import("@cartwire/actito-adapter")).actitoAdapter(BUILT),
  "file-processor": async () => (await import("@cartwire/file-processor")).fileProcessor(BUILT),
  // Before the console, which guards all else below /api with its own tokens.
  "webhook-adapter": async () => (await import("@cartwire/webhook-adapter")).webhookAdapter(BUILT),
  "live-feed": async () => (await import("@cartwire/live-feed")).liveFeed(BUILT),
  console: async () => (await import("@cartwire/console")).webConsole(BUILT),
  notifier: async () => (await import("@cartwire/notifier")).notifier,
} satisfies Record<string, () => Promise<Service>>;

export type ServiceName = keyof typeof SERVICES;

export const SERVICE_NAMES = Object.keys(SERVICES) as ServiceName[];

export function loadServices(names: ServiceName[] = SERVICE_NAMES): Promise<Service[]> {
  return Promise.all(names.map((name) => SERVICES[name]()));
}
