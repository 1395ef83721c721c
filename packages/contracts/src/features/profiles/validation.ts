import { z } from "zod";
import type { Endpoint } from "../../api/endpoint.ts";
import { Agreement } from "./validated-profile.ts";

export const ValidationRequest = z.object({
  AccountSourceCode: z.string().min(1).max(255),
  Agreements: z.array(Agreement).max(100),
});
export type ValidationRequest = z.infer<typeof ValidationRequest>;

export const FailedRule = z.object({
  rule: z.enum([
    "unknown-account-source",
    "missing-agreement",
    "mandatory-mismatch",
    "mandatory-not-accepted",
    "unknown-revision",
    "revision-mismatch",
  ]),
  businessId: z.string(),
  message: z.string(),
});
export type FailedRule = z.infer<typeof FailedRule>;

export const ValidationResult = z.object({
  valid: z.boolean(),
  status: z.enum(["correct", "failed"]),
  failures: z.array(FailedRule),
  unchecked: z
    .array(z.object({ check: z.enum(["rules", "revisions"]), message: z.string() }))
    .optional()
    .describe("What there was nothing to check against. `valid` says nothing about that."),
});
export type ValidationResult = z.infer<typeof ValidationResult>;

export const VALIDATE_AGREEMENTS: Endpoint = {
  method: "post",
  path: "/agreements/validate",
  summary: "Check a profile's agreements against the account source's rules and LDS.",
  body: ValidationRequest,
  responses: {
    200: ["They are valid.", ValidationResult],
    400: ["The body is not a validation request."],
    413: ["The body is larger than 256 KiB."],
    422: ["They are not valid. Every failed rule is listed.", ValidationResult],
    503: ["LDS is down, so there is no verdict. Try again."],
  },
};
