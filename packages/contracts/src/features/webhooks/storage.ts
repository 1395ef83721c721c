import { z } from "zod";
import { type BucketSpec, smallLimits } from "../../storage/buckets.ts";
import { type StreamSpec, workLimits } from "../../storage/streams.ts";

export const TENANTS: BucketSpec<string> = {
  name: "tenants",
  description: "Each tenant of the webhook API with its destinations, encrypted.",
  value: z.string(),
  limits: () => smallLimits(0),
};

export const SIGNING_SECRETS: BucketSpec<string> = {
  name: "signing_secrets",
  description: "The current and the previous secret of each configured webhook, encrypted.",
  value: z.string(),
  limits: () => smallLimits(0),
};

/** Each value of these is sealed under its own key. */
export const SEALED_BUCKETS = [TENANTS, SIGNING_SECRETS];

export const TENANT_LOG: StreamSpec = {
  name: "TENANT_LOG",
  prefix: "cartwire.tenants",
  description: "Tenants' events and attempts, under `{tenant's key}.{event|attempt}`.",
  retention: "log",
  whenFull: "drop-oldest",
  limits: workLimits,
};
