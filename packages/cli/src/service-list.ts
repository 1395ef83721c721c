// Generated from the folders of services/ by `npm run generate`.
import { commands as actitoAdapter } from "@cartwire/actito-adapter/commands/index";
import { commands as cdpOrderAdapter } from "@cartwire/cdp-order-adapter/commands/index";
import { commands as checkoutPoller } from "@cartwire/checkout-poller/commands/index";
import { commands as fileProcessor } from "@cartwire/file-processor/commands/index";
import { commands as reconciler } from "@cartwire/reconciler/commands/index";

export const SERVICES = {
  "actito-adapter": () => import("@cartwire/actito-adapter"),
  "agreements-validator": () => import("@cartwire/agreements-validator"),
  "cdp-order-adapter": () => import("@cartwire/cdp-order-adapter"),
  "cdp-profile-adapter": () => import("@cartwire/cdp-profile-adapter"),
  "cds-adapter": () => import("@cartwire/cds-adapter"),
  "checkout-poller": () => import("@cartwire/checkout-poller"),
  "console": () => import("@cartwire/console"),
  "file-processor": () => import("@cartwire/file-processor"),
  "ims": () => import("@cartwire/ims"),
  "live-feed": () => import("@cartwire/live-feed"),
  "notifier": () => import("@cartwire/notifier"),
  "reconciler": () => import("@cartwire/reconciler"),
  "router": () => import("@cartwire/router"),
  "s3-archive": () => import("@cartwire/s3-archive"),
  "sfmc-adapter": () => import("@cartwire/sfmc-adapter"),
  "shopify-gateway": () => import("@cartwire/shopify-gateway"),
  "webhook-adapter": () => import("@cartwire/webhook-adapter"),
  "webhook-gateway": () => import("@cartwire/webhook-gateway"),
};

export const COMMANDS = [actitoAdapter, cdpOrderAdapter, checkoutPoller, fileProcessor, reconciler];
