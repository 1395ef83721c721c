import { normalEmail, storesOfSource } from "@cartwire/contracts";
import type { About, Context } from "@cartwire/runtime";

/** An outside publisher's message names no store, so an erasure finds it by its address and its account source. */
export function aboutOutsider({ config }: Context, accountSource: unknown, email: unknown): About {
  return {
    emails: [normalEmail(String(email ?? "")) ?? ""],
    stores: storesOfSource(config.current, accountSource).map(({ id }) => id),
  };
}
