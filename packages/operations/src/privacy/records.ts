import {
  CustomerVersions,
  digestOf,
  type Identity,
  identityOf,
  isRecord,
  mergedCustomer,
} from "@cartwire/contracts";
import { CDS_PROFILES } from "@cartwire/contracts/profiles";
import { KNOWN_CUSTOMERS } from "@cartwire/contracts/shoppers";
import { type Broker, readStream } from "@cartwire/runtime";
import type { Person } from "./person.ts";

export const PERSONAL_VIEWS = [KNOWN_CUSTOMERS, CDS_PROFILES];

export interface PersonalRecord {
  stream: string;
  owner: string;
  key: string;
  store: string;
  /** The digest of the customer's id. */
  customer: string;
  data: Buffer;
}

export async function* personalRecords(broker: Broker, store = "*"): AsyncGenerator<PersonalRecord> {
  for (const { name, owner } of PERSONAL_VIEWS) {
    const stream = `KV_${name}`;
    for await (const { subject, data } of readStream(broker, stream, {
      subject: `$KV.${name}.${store}.>`,
    })) {
      const [, , own = "", customer = ""] = subject.split(".");
      if (data.length > 0)
        yield {
          stream,
          owner,
          key: subject.slice(`$KV.${name}.`.length),
          store: own,
          customer,
          data: Buffer.from(data.buffer, data.byteOffset, data.length),
        };
    }
  }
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

export function isRecordOf(person: Person, record: PersonalRecord): boolean {
  const ids = [...(person.stores.get(record.store)?.customer ?? [])];
  return ids.some((id) => digestOf(id) === record.customer);
}
