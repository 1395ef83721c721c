import type { Account, Individual, ProfileDirectory } from "@cartwire/cdp";
import { storesOfSource } from "@cartwire/contracts";
import type { Ims, InstantMessage, InstantMessageRule } from "@cartwire/contracts/journeys";
import { type Context, type Delivery, fail, Interruption, retry } from "@cartwire/runtime";

export interface ImsService {
  context: Context;
  destination: Ims;
  directory: ProfileDirectory;
}

interface Search {
  rule: InstantMessageRule;
  message: InstantMessage;
  email: string;
  correlationId: string;
}

/** The CDP's person for a journey whose contact key is theirs. Interrupts while the profile may still be on its way. */
export async function findIndividual(
  { context, destination, directory }: ImsService,
  search: Search,
  delivery: Delivery,
): Promise<Individual | undefined> {
  const { rule, message, email } = search;
  if (!rule.isCDPTarget) return undefined;
  const account = { ...accountOf(context, search), signal: delivery.signal };
  const individual = await directory.findByEmail(delivery, account, email).catch((error: unknown) => {
    if (account.brandOrgCode || !(error instanceof Interruption) || error.outcome.kind !== "fail")
      throw error;
    const detail = `the CDP refused a search without a brand; give ${account.accountSource} a brandOrgCode under outsideSources`;
    throw new Interruption({ ...error.outcome, reason: "no-brand", detail });
  });
  if (individual || message.transientData?.guest) return individual;

  const searches = Math.min(destination.profileAttempts, context.settings.CARTWIRE_MAX_ATTEMPTS);
  if (delivery.attempts + 1 < searches)
    throw new Interruption(retry("profile-not-found", "the CDP does not have the profile yet"));
  // A buyer need not have a profile, and is mailed by address. A sign-up without one has gone wrong.
  if (rule.entityType === "PROFILE")
    throw new Interruption(fail("profile-not-found", `the CDP had no profile in ${searches} searches`));
  return undefined;
}

/** An outside publisher may name no brand. If the configuration names none either, or several, the search has none. */
function accountOf({ config: { current } }: Context, { message, correlationId }: Search): Account {
  const { sourceAccountNumber, transientData } = message;
  const accountSource = transientData?.customerAccountSource || message.accountSource;
  const owners = [
    ...storesOfSource(current, accountSource),
    ...(current.outsideSources ?? []).filter((one) => one.accountSource === accountSource),
  ];
  const [brand, other] = new Set(owners.flatMap(({ brandOrgCode }) => brandOrgCode ?? []));
  const brandOrgCode = transientData?.brandOrgCode || (other ? undefined : brand);
  return { brandOrgCode, accountSource, sourceAccountNumber, correlationId };
}
