import { digestOf, phoneDigits } from "@cartwire/contracts";
import type { Context } from "@cartwire/runtime";

type Keyed = Pick<Context, "keys">;

/** For `known_consent` and `known_orders`. */
export function entityKey(store: string, id: string): string {
  return digestOf(store, id);
}

export function customerKey(store: string, id: string): string {
  return `${store}.${digestOf(id)}`;
}

export function addressKey({ keys }: Keyed, store: string, email: string): string {
  return keys.hash(store, "address", email);
}

export function phoneHash({ keys }: Keyed, phone: string): string {
  return keys.hash("phone", phoneDigits(phone));
}
