import {
  canCollide,
  digestOf,
  isRecord,
  isSameStore,
  nameOf,
  normalEmail,
  type Owner,
  type Store,
} from "@cartwire/contracts";
import { type Profile, textOf } from "./profile.ts";

export function profileRecordKey(destination: string, sourceAccountNumber: string): string {
  return digestOf(destination, sourceAccountNumber);
}

const STORE_ATTRIBUTE = "SourceStore";

/** Where stores share a brand and an account source, the profile itself says whose it is, and outlasts our record. */
export function storeMark(store: Store, stores: Store[]): Profile {
  const isShared = stores.some(
    ({ id, brandOrgCode, customerAccountSource }) =>
      id !== store.id &&
      brandOrgCode === store.brandOrgCode &&
      customerAccountSource === store.customerAccountSource,
  );
  return isShared ? { JsonExternalData: { UnmappedAttributes: { [STORE_ATTRIBUTE]: store.domain } } } : {};
}

function markIn({ JsonExternalData: data }: Profile = {}): unknown {
  return isRecord(data) && isRecord(data.UnmappedAttributes)
    ? data.UnmappedAttributes[STORE_ATTRIBUTE]
    : undefined;
}

interface Claim {
  store: Store;
  stores: Store[];
  sourceAccountNumber: string;
  /** Every address that the store's customer is known by, in lower case. */
  emails: string[];
}

/**
 * Why an account number belongs to another store's customer, if it does. Our record knows. Without one, as on the
 * first day, a profile tells by its mark or its source, or by its address where two stores' numbers can collide.
 */
export function collision(
  { store, stores, sourceAccountNumber, emails }: Claim,
  owner: Owner | undefined,
  held?: Profile,
): string | undefined {
  if (owner && isSameStore(owner, store)) return undefined;
  if (owner) return `it is a customer of ${nameOf(stores.find(({ id }) => id === owner.id) ?? owner)}`;
  if (markIn(held) === store.domain) return undefined;
  const others = held
    ? stores.filter(({ id, brandOrgCode }) => id !== store.id && brandOrgCode === store.brandOrgCode)
    : [];
  const source = others.find(
    ({ domain, customerAccountSource: code }) =>
      domain === markIn(held) || (code === held?.SourceCode && code !== store.customerAccountSource),
  );
  if (source) return `its profile comes from ${nameOf(source)}`;

  const isOurSource = held?.SourceCode === store.customerAccountSource;
  const rival = others.find(
    (other) => canCollide(store, other) && (!isOurSource || other.customerAccountSource === held?.SourceCode),
  );
  const addresses = [held?.Emails]
    .flat()
    .filter(isRecord)
    .filter((entry) => (entry.SourceAccountNumber ?? sourceAccountNumber) === sourceAccountNumber)
    .flatMap((entry) => normalEmail(textOf(entry.EmailAddress)) ?? []);
  const isStranger =
    addresses.length > 0 && emails.length > 0 && !addresses.some((address) => emails.includes(address));
  return rival && isStranger
    ? `its profile has another address, and may be a customer of ${nameOf(rival)}`
    : undefined;
}
