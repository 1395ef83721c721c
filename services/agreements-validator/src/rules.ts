import type { Agreement, FailedRule } from "@cartwire/contracts/profiles";

function failed(rule: FailedRule["rule"], businessId: string, what: string): FailedRule {
  return { rule, businessId, message: `${businessId} ${what}` };
}

/** The checks that need only our own configuration. */
export function* checkAgreements(
  agreements: Agreement[],
  required: { businessId: string; mandatory: boolean }[],
): Generator<FailedRule> {
  const mandatory = new Map(required.map((one) => [one.businessId, one.mandatory]));
  for (const { businessId } of required) {
    if (!agreements.some(({ BusinessId }) => BusinessId === businessId)) {
      yield failed("missing-agreement", businessId, "is required and missing");
    }
  }
  for (const { BusinessId, MandatoryInd, ConsentAcceptedInd } of agreements) {
    const expected = mandatory.get(BusinessId) ?? MandatoryInd;
    if (MandatoryInd !== expected)
      yield failed("mandatory-mismatch", BusinessId, `must have MandatoryInd ${expected}`);
    if ((MandatoryInd || expected) && !ConsentAcceptedInd) {
      yield failed("mandatory-not-accepted", BusinessId, "is mandatory and not accepted");
    }
  }
}

/** `owner` is the business id that LDS has for the agreement's revision, or null if it knows none. */
export function checkRevision(
  { BusinessId, RevisionId }: Agreement,
  owner: string | null,
): FailedRule | undefined {
  if (owner === null)
    return failed("unknown-revision", BusinessId, `has the revision ${RevisionId}, which LDS does not know`);
  if (owner === BusinessId) return undefined;
  return failed("revision-mismatch", BusinessId, `has the revision ${RevisionId}, which belongs to ${owner}`);
}
