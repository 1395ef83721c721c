import { fileURLToPath } from "node:url";
import { decodeFrame, RoutedEnvelope, webhookBody } from "@cartwire/contracts";
import { REMINDER_VIEWS, remindedCarts } from "@cartwire/contracts/shoppers";
import {
  SIGNING_SECRETS,
  TENANT_LOG,
  TENANT_QUEUE,
  TENANT_WEBHOOKS_CONTRACT,
  TENANTS,
  WEBHOOK_CONTRACT,
} from "@cartwire/contracts/webhooks";
import { consume, forEachDestination, type Service, staysInShadow } from "@cartwire/runtime";
import express from "express";
import helmet from "helmet";
import { tenantApi } from "./api/routes.ts";
import { configuredSender } from "./configured.ts";
import { diagnose } from "./diagnose.ts";
import { claimOf, newestOnly, SENT } from "./newest-only.ts";
import { shadowWebhook } from "./shadow.ts";
import { tenantDeliverer } from "./tenants/deliver.ts";
import { PUBLISHED } from "./tenants/log.ts";
import { publishRouted, TenantDelivery } from "./tenants/publish.ts";

const PORTAL_POLICY = {
  "default-src": ["'self'"],
  "img-src": ["data:"],
  "base-uri": ["'none'"],
  "form-action": ["'none'"],
};

/** `built` is the folder that has the page in portal/. */
export function service(built: URL): Service {
  return {
    name: "webhook-adapter",
    destinations: [WEBHOOK_CONTRACT, TENANT_WEBHOOKS_CONTRACT],
    queues: [TENANT_QUEUE],
    access: {
      owns: [
        SIGNING_SECRETS,
        TENANTS,
        PUBLISHED,
        SENT,
        TENANT_LOG,
        remindedCarts("webhook"),
        remindedCarts("tenant-webhooks"),
      ],
      reads: REMINDER_VIEWS,
      handsTo: [TENANT_QUEUE],
    },
    deployment: { callsPartners: true, scalesOnBacklog: true, composePort: 8084 },
    preview: async ({ destination: { type }, head, json }) =>
      type === "webhook" || type === "tenant-webhooks"
        ? [{ what: "this body", text: webhookBody(head, json) }]
        : undefined,
    diagnose,
    start(context) {
      const read = (data: Uint8Array) => decodeFrame(RoutedEnvelope, data);
      forEachDestination(context, "webhook", (context, destination) => {
        const send = configuredSender(context, destination);
        consume(context, {
          queue: destination.id,
          read,
          handle: (frame, { signal }) =>
            staysInShadow(context, destination, frame.head)
              ? shadowWebhook(context, frame)
              : newestOnly(context, claimOf(frame.head, destination.timeoutSeconds), () =>
                  send(frame, signal),
                ),
        });
      });
      forEachDestination(context, "tenant-webhooks", (context, destination) => {
        consume(context, {
          queue: destination.id,
          read,
          handle: (frame) =>
            staysInShadow(context, destination, frame.head)
              ? shadowWebhook(context, frame)
              : newestOnly(context, claimOf(frame.head, 0), () => publishRouted(context, destination, frame)),
        });
      });
      consume(context, {
        queue: TENANT_QUEUE,
        concurrency: 64,
        read: (data) => decodeFrame(TenantDelivery, data),
        handle: tenantDeliverer(context),
      });

      const guarded = helmet({
        contentSecurityPolicy: { useDefaults: false, directives: PORTAL_POLICY },
        strictTransportSecurity: false,
      });
      context.routes.admin
        .use("/api/v1", tenantApi(context))
        .use("/portal", guarded, express.static(fileURLToPath(new URL("portal", built))));
    },
  };
}
