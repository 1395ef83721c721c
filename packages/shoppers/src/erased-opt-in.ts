import type { Held, Identity } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";
import { isErased } from "./is-erased.ts";

/**
 * The records of consent hold no personal data and outlast an erasure, so that an opt-out stays known. An opt-in
 * from before it must not subscribe the person again when they come back.
 */
export async function isErasedOptIn(
  context: Context,
  store: string,
  who: Pick<Identity, "customerId" | "emails">,
  choice: Held | undefined,
): Promise<boolean> {
  return (
    choice?.accepted === true &&
    choice.at !== undefined &&
    isErased(context, store, who, { receivedAt: choice.at })
  );
}
