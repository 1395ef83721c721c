import {
  type Customer,
  encodeRouted,
  findDestination,
  isWithdrawing,
  type Routed,
} from "@cartwire/contracts";
import { attachAgreement, type ValidatedProfile } from "@cartwire/contracts/profiles";
import {
  type Context,
  type Delivery,
  done,
  fail,
  handOn,
  Interruption,
  note,
  type Outcome,
  traceParent,
} from "@cartwire/runtime";
import { consentWith } from "@cartwire/shoppers";
import type { Lds } from "./lds.ts";
import { validate } from "./validate.ts";

/**
 * Attaches the store's agreements to a customer event, and hands it to its destination if they are valid. Taking a
 * consent back needs no agreement, so that much goes on whatever the verdict is, and while there is none.
 */
export async function passProfile(
  context: Context,
  lds: Lds,
  { head, entity: customer }: Routed<Customer>,
  delivery: Delivery,
): Promise<Outcome> {
  note({ for: head.destination });
  const { agreements, customerAccountSource } = await context.config.requireStore(head.store);
  const consent = await consentWith(context, head, customer);

  function pass(withdrawalOnly?: true): Promise<void> {
    const entity: ValidatedProfile = { customer, consent, agreements };
    const message = encodeRouted({ head: { ...head, ...traceParent(), withdrawalOnly }, entity });
    return handOn(
      context.broker,
      head.destination,
      message,
      `${delivery.id}${withdrawalOnly ? ":withdrawal" : ""}`,
    );
  }
  async function passWithdrawal(): Promise<void> {
    if (!head.withdrawal && !isWithdrawing(consent)) return;
    await pass(true);
    // What stays behind is no longer an opt-out that is stuck.
    note({ withdrawal: false });
  }

  if (head.withdrawalOnly || head.event === "customer.deleted") {
    await pass(true);
    return done("withdrawal", head.destination);
  }

  const config = context.config.current;
  const request = {
    AccountSourceCode: customerAccountSource,
    Agreements: agreements.map((one) => attachAgreement(one, consent)),
  };
  const sender = findDestination(config, "cds", head.destination) ? "CDS flow" : "CDP flow";
  const { failures } = await validate(config, lds, request, { ...delivery, sender }).catch(
    async (error: unknown) => {
      if (error instanceof Interruption && delivery.tries === 0) await passWithdrawal();
      throw error;
    },
  );
  if (failures.length > 0) {
    await passWithdrawal();
    return fail(
      "invalid-agreements",
      `for ${head.destination}: ${failures.map((one) => one.message).join("; ")}`,
    );
  }

  await pass();
  return done(agreements.length > 0 ? "validated" : "no-agreements", head.destination);
}
