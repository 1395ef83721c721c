import {
  CDS_PROFILES,
  CustomerVersions,
  digestOf,
  type Identity,
  identityOf,
  isRecord,
  KNOWN_CUSTOMERS,
  mergedCustomer,
} from "@cartwire/contracts";
import { type Broker, readStream } from "@cartwire/runtime";
import type { Person } from "./person.ts";

/** The buckets that hold personal data. Each key starts with `{store}.{digest of the customer's id}`. */
const BUCKETS = [KNOWN_CUSTOMERS, CDS_PROFILES];

export interface PersonalRecord {
  stream: string;
  seq: number;
  store: string;
  /** The digest of the customer's id. */
  customer: string;
  data: Buffer;
}

export async function* personalRecords(broker: Broker, store = "*"): AsyncGenerator<PersonalRecord> {
  for (const { name } of BUCKETS) {
    const stream = `KV_${name}`;
    for await (const { seq, subject, data } of readStream(broker, stream, {
      subject: `$KV.${name}.${store}.>`,
    })) {
      const [, , own = "", customer = ""] = subject.split(".");
      if (data.length > 0)
        yield {
          stream,
          seq,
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
