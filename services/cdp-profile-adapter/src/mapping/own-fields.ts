import type { Profile } from "@cartwire/cdp";
import { type Customer, type FieldMapping, isRecord, type RoutedEnvelope } from "@cartwire/contracts";
import type { CdpProfile } from "@cartwire/contracts/profiles";
import { applyFields, inputOf, type Mapper, mapKeptFields, type Target, usable } from "@cartwire/mapping";
import { contactFields } from "./contact-fields.ts";

/** What says whose profile it is, the lists whose entries a consent is about, and whatever holds a consent. */
const RESERVED = [
  /^(ProfileId|IndividualId|SourceAccountNumber|SourceCode|BrandOrgCode|Status|GlobalOpt\w*|Emails|Phones)(\.|$)/i,
  /(^|\.)(Agreements|ProfileSubscriptions|SourceStore)(\.|$)/i,
  /^JsonExternalData(\.UnmappedAttributes)?$/i,
];

export const PROFILE_TARGET: Target = {
  payload: "customer",
  defaults: ["FirstName", "LastName", "Addresses", "LanguageCode"],
  isReserved: (name) => RESERVED.some((pattern) => pattern.test(name)),
};

/** A destination's `fields`, and the values that one version gives those that it sets. */
export interface OwnFields {
  fields: FieldMapping;
  values: Record<string, unknown>;
}

export async function readOwnFields(
  mapper: Mapper,
  destination: CdpProfile,
  head: RoutedEnvelope,
  customer: Customer | undefined,
): Promise<OwnFields> {
  const fields = usable(destination.fields, PROFILE_TARGET);
  if (!customer) return { fields, values: {} };
  const { FirstName, LastName } = contactFields(customer, "");
  const [values = {}] = await mapKeptFields(mapper, inputOf(head, customer), fields, [
    { defaults: { FirstName, LastName } },
  ]);
  return { fields, values };
}

/** A `.` in a name is a step into the profile. */
export function withOwnFields(defaults: Profile, { fields, values }: OwnFields): Profile {
  const profile: Profile = {};
  for (const [name, value] of Object.entries(applyFields(defaults, fields, values))) {
    if (value === undefined) continue;
    const steps = name.split(".");
    const last = steps.pop() ?? name;
    const parent = steps.reduce((node, step) => {
      const child = isRecord(node[step]) ? node[step] : {};
      node[step] = child;
      return child;
    }, profile);
    parent[last] = value;
  }
  return profile;
}
