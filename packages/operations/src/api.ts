import type { Endpoint } from "@cartwire/contracts";
import type { z } from "zod";
import { listAudit } from "./audit.ts";
import { deadLetterGroups, listDeadLetters, resolveDeadLetters } from "./dead-letters.ts";
import { pausing, showDestination } from "./destinations.ts";
import { searchEvents } from "./events/search.ts";
import { showEvent } from "./events/show.ts";
import { tellStory } from "./events/story.ts";
import { history } from "./history.ts";
import { addSecret, changeMapping, listMapping } from "./mend-config.ts";
import type { Operation } from "./operation.ts";
import { listFiles, listVerifications, resendFile } from "./order-files.ts";
import { listOrphans, moveOrphans, purgeOrphans } from "./orphans.ts";
import { erasePerson } from "./privacy/erase.ts";
import { exportPerson } from "./privacy/export.ts";
import { discardRejected, listRejected, retryRejected } from "./rejected.ts";
import { previewReplay } from "./replay/preview.ts";
import { replay } from "./replay/replay.ts";
import { retryDestination, retryEvents } from "./retry.ts";
import { status } from "./status.ts";
import { listStores, readShop, showStore } from "./stores.ts";
import { testAlerts } from "./test-alerts.ts";

/** Every operation, by its path below /api/. Reading ones are GET with a query, and the others POST with JSON. */
export const API = {
  status,
  history,
  events: searchEvents,
  "events/show": showEvent,
  "events/story": tellStory,
  "events/retry": retryEvents,
  "dead-letters": listDeadLetters,
  "dead-letters/groups": deadLetterGroups,
  "dead-letters/retry": resolveDeadLetters("retry"),
  "dead-letters/discard": resolveDeadLetters("discard"),
  rejected: listRejected,
  "rejected/retry": retryRejected,
  "rejected/discard": discardRejected,
  stores: listStores,
  "stores/show": showStore,
  "stores/read": readShop,
  "stores/secret": addSecret,
  "destinations/show": showDestination,
  "destinations/retry": retryDestination,
  "destinations/mapping": listMapping,
  "destinations/mapping/change": changeMapping,
  "destinations/pause": pausing(true),
  "destinations/resume": pausing(false),
  orphans: listOrphans,
  "orphans/move": moveOrphans,
  "orphans/purge": purgeOrphans,
  replay,
  "replay/preview": previewReplay,
  "order-files": listFiles,
  "order-files/resend": resendFile,
  verifications: listVerifications,
  "privacy/export": exportPerson,
  "privacy/erase": erasePerson,
  "alerts/test": testAlerts,
  audit: listAudit,
};
export type Api = typeof API;
export type InputOf<Name extends keyof Api> = z.input<Api[Name]["input"]>;
export type OutputOf<Name extends keyof Api> = z.output<Api[Name]["output"]>;

/** They change nothing, so a command can have a console work them out with its index. */
export const NEEDS_INDEX = ["events", "events/show", "events/story", "replay/preview"] as const;

const ADMIN_ONLY: Endpoint["responses"] = { 403: ["The token is the read-only one."] };

export const ENDPOINTS: Endpoint[] = Object.entries<Operation>(API).map(
  ([name, { summary, access, input, output }]) => ({
    method: access === "read" ? "get" : "post",
    path: `/api/${name}`,
    summary,
    [access === "read" ? "query" : "body"]: input,
    responses: {
      200: ["Done.", output],
      400: ["The request is not valid."],
      ...(access === "admin" ? ADMIN_ONLY : {}),
    },
  }),
);
