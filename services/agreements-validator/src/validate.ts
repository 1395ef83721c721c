import { type Config, isKnownSource } from "@cartwire/contracts";
import type { ValidationRequest, ValidationResult } from "@cartwire/contracts/profiles";
import { type Delivery, Interruption } from "@cartwire/runtime";
import { hasLds, type Lds } from "./lds.ts";
import { checkAgreements, checkRevision } from "./rules.ts";

export interface Caller extends Pick<Delivery, "log" | "via"> {
  sender: "CDP flow" | "CDS flow" | "HTTP";
}

/** Gives every rule that fails. While LDS is down it interrupts, unless the request is invalid whatever LDS says. */
export async function validate(
  config: Config,
  lds: Lds,
  { AccountSourceCode, Agreements }: ValidationRequest,
  { log, via, sender }: Caller,
): Promise<ValidationResult> {
  const { agreements: rules } = config;
  const required = rules?.accountSources.find(
    ({ accountSource }) => accountSource === AccountSourceCode,
  )?.required;
  const failures = [...checkAgreements(Agreements, required ?? [])];
  if (rules?.refuseUnknownSources && !required && !isKnownSource(config, AccountSourceCode))
    failures.push({
      rule: "unknown-account-source",
      businessId: "",
      message: `the account source ${AccountSourceCode} is not configured`,
    });
  const unchecked: ValidationResult["unchecked"] = [];
  if (!required?.length)
    unchecked.push({ check: "rules", message: `there are no rules for ${AccountSourceCode}` });
  if (!rules?.ldsUrl && Agreements.length > 0)
    unchecked.push({ check: "revisions", message: "no ldsUrl is configured, so no revision was checked" });

  const revisions = Agreements.map(({ RevisionId }) => RevisionId);
  const owners = await (hasLds(rules) ? lds.owners(rules, revisions, via) : undefined)?.catch(
    (error: unknown) => {
      if (failures.length === 0 || !(error instanceof Interruption)) throw error;
    },
  );
  const checked = (owners ? Agreements : []).map((agreement) => {
    const owner = owners?.get(agreement.RevisionId) ?? null;
    const failure = checkRevision(agreement, owner);
    if (failure) failures.push(failure);
    return { pair: `${owner}:${agreement.RevisionId}`, valid: !failure };
  });

  const valid = failures.length === 0;
  const status = valid ? "correct" : "failed";
  const fields = {
    "account-source": AccountSourceCode,
    sender,
    validation_status: status,
    revisions: checked,
    failures,
    unchecked: unchecked.map(({ check }) => check),
  };
  log[valid ? "info" : "warn"](fields, "agreements validated");
  return { valid, status, failures, ...(unchecked.length > 0 && { unchecked }) };
}
