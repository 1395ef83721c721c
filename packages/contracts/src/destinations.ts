import { ACTITO_CONTRACT } from "./features/actito/index.ts";
import { IMS_CONTRACT, SFMC_CONTRACT } from "./features/journeys/index.ts";
import { LIVE_FEED_CONTRACT } from "./features/live-feed/index.ts";
import { ORDER_FILE_CONTRACT } from "./features/order-file/index.ts";
import { CDP_PROFILE_CONTRACT, CDS_CONTRACT } from "./features/profiles/index.ts";
import { S3_ARCHIVE_CONTRACT } from "./features/s3-archive/index.ts";
import { TENANT_WEBHOOKS_CONTRACT, WEBHOOK_CONTRACT } from "./features/webhooks/index.ts";

/** The one list that a new type of destination is added to. */
export const DESTINATION_CONTRACTS = [
  ORDER_FILE_CONTRACT,
  CDP_PROFILE_CONTRACT,
  CDS_CONTRACT,
  IMS_CONTRACT,
  SFMC_CONTRACT,
  WEBHOOK_CONTRACT,
  TENANT_WEBHOOKS_CONTRACT,
  LIVE_FEED_CONTRACT,
  ACTITO_CONTRACT,
  S3_ARCHIVE_CONTRACT,
] as const;
