import {
  CustomerVersions,
  digestOf,
  type Identity,
  identityOf,
  isRecord,
  mergedCustomer,
  type PersonalView,
} from "@cartwire/contracts";
import { CDS_PROFILES } from "@cartwire/contracts/profiles";
import { KNOWN_CUSTOMERS } from "@cartwire/contracts/shoppers";
import type { Broker } from "@cartwire/runtime";

export const PERSONAL_VIEWS: PersonalView<unknown>[] = [KNOWN_CUSTOMERS, CDS_PROFILES];

export interface PersonalRecord {
  /** What a receipt calls its bucket, wherever that is kept. */
  stream: string;
  owner: string;
  key: string;
  store: string;
  /** The digest of the customer's id. */
  customer: string;
  data: Buffer;
}

function recordOf({ name, owner }: PersonalView<unknown>, key: string, value: unknown): PersonalRecord {
  const [store = "", customer = ""] = key.split(".");
  return { stream: `KV_${name}`, owner, key, store, customer, data: Buffer.from(JSON.stringify(value)) };
}

export async function* personalRecords(broker: Broker, store = "*"): AsyncGenerator<PersonalRecord> {
  for (const view of PERSONAL_VIEWS)
    for await (const { key, value } of (await broker.bucket(view)).scan(`${store}.>`))
      yield recordOf(view, key, value);
}

/** What the keys of a customer's records start with. */
export function recordPrefix(store: string, customerId: string): string {
  return `${store}.${digestOf(customerId)}`;
}

export async function recordsAt(broker: Broker, prefix: string): Promise<PersonalRecord[]> {
  const found = PERSONAL_VIEWS.map(async (view) => {
    const bucket = await broker.bucket(view);
    const [own, below] = await Promise.all([bucket.get(prefix), bucket.list(`${prefix}.>`)]);
    return [...(own ? [{ ...own, key: prefix }] : []), ...below].map(({ key, value }) =>
      recordOf(view, key, value),
    );
  });
  return (await Promise.all(found)).flat();
}

/** A record can outlive the event that tied an address to a customer. */
export function identityInRecord({ data }: PersonalRecord): Identity {
  const value = JSON.parse(data.toString());
  const versions = CustomerVersions.safeParse(value).data;
  if (!versions) return identityOf("customer.updated", isRecord(value) && value);
  const id = versions.layers.find(({ fields }) => fields.id)?.fields.id;
  const identity = identityOf("customer.updated", id ? mergedCustomer(versions, String(id)) : {});
  return { ...identity, emails: versions.emails.map(({ email }) => email) };
}
