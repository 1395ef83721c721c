import { type Options, runForShops } from "@cartwire/commands/shop-jobs";
import { CHECKOUT_JOB } from "@cartwire/contracts/shops";

export function pollCheckouts(options: Options): Promise<void> {
  return runForShops(CHECKOUT_JOB, { store: options.store }, options);
}
