import { fileURLToPath } from "node:url";
import {
  AUDIT,
  CATALOG,
  CONFIG_CHANGED,
  decodeFrame,
  Envelope,
  ERASED,
  ERASURE_ORDERS,
  INBOX,
  OVERFLOW,
  PRIVACY_QUEUE,
  questionSubject,
  retryNowSubject,
  SEARCH_SUBJECT,
  STORAGE_SAMPLES,
} from "@cartwire/contracts";
import { EXPORT_CURSORS, ORDER_FILES } from "@cartwire/contracts/order-file";
import { SYNCED, VERIFICATIONS } from "@cartwire/contracts/shops";
import { PERSONAL_VIEWS } from "@cartwire/operations";
import { consume, type Service } from "@cartwire/runtime";
import express from "express";
import helmet from "helmet";
import { ALERTS } from "./alerts.ts";
import { apiRoutes } from "./api-routes.ts";
import { CATCH_UPS } from "./catch-up.ts";
import { keepIndex } from "./keep-index.ts";
import { answerPrivacyRequest } from "./privacy-requests.ts";
import { serveSearches } from "./serve-searches.ts";
import { sessions } from "./sessions.ts";
import { startUpkeep } from "./upkeep.ts";

/** Nothing inline and nothing from elsewhere, so text from a payload could not run even if it got into the page. */
const POLICY = {
  "default-src": ["'none'"],
  "script-src": ["'self'"],
  "style-src": ["'self'"],
  "connect-src": ["'self'"],
  "img-src": ["data:"],
  "base-uri": ["'none'"],
  "form-action": ["'none'"],
  "frame-ancestors": ["'none'"],
};

/** `built` is the folder that has the page in console/. */
export function service(built: URL): Service {
  return {
    name: "console",
    routesLast: true,
    queues: [PRIVACY_QUEUE],
    access: {
      owns: [ERASED, AUDIT, CATCH_UPS],
      reads: [...PERSONAL_VIEWS, EXPORT_CURSORS, ORDER_FILES, VERIFICATIONS, SYNCED, STORAGE_SAMPLES],
      // It mends a secret or a mapping, and takes rejected requests in.
      shares: [CATALOG],
      publishes: [ERASURE_ORDERS, OVERFLOW, INBOX],
      handsTo: ["*"],
      listens: [SEARCH_SUBJECT],
      broadcasts: ["_INBOX.>", CONFIG_CHANGED, questionSubject("*", "*"), retryNowSubject("*")],
      reach: "all",
    },
    deployment: { composePort: 8081, cache: "CARTWIRE_INDEX_DIR", memory: { requestMi: 256, limitGi: 1 } },
    alerts: ALERTS,
    start(context) {
      const sessionFor = sessions(context);
      const own = sessionFor("Shopify", false);
      keepIndex(context, own);
      context.routes.admin
        .use(
          helmet({
            contentSecurityPolicy: { useDefaults: false, directives: POLICY },
            strictTransportSecurity: false,
          }),
        )
        .use("/api", apiRoutes(context, sessionFor))
        .use(express.static(fileURLToPath(new URL("console", built))));
      serveSearches(context, own);
      startUpkeep(context, sessionFor("Cartwire", false));
      consume(context, {
        queue: PRIVACY_QUEUE,
        concurrency: 1,
        longRunning: true,
        read: (data) => decodeFrame(Envelope, data),
        handle: (frame) => answerPrivacyRequest(context, own, frame),
      });
    },
  };
}
