import { z } from "zod";
import { isRecord } from "../config/shape.ts";
import { compiled } from "../messages/compiled.ts";
import { type Cause, seenAt } from "./consent.ts";
import { Customer } from "./customer.ts";
import { entityVersion, Newest, noteVersion, sameContent, type Version } from "./version.ts";

const MAX_REMEMBERED = 10;
const ADDRESS = "default_address";

/** Stands for the address where a version has an empty list and no such key. */
const UNLISTED = false;

/** Ranks below every version: a consent event's address only fills a gap. */
const GAP = "!";

/** What is left of one version: the fields that no newer one states. */
const Layer = z.object({ version: z.string(), fields: z.record(z.string(), z.unknown()) });
type Layer = z.infer<typeof Layer>;

/** A customer from full and partial versions. Adding them gives the same result in any order. */
export const CustomerVersions = z.object({
  /** Oldest first. */
  layers: z.array(Layer),
  /** Every address that they have had, in lower case, with the time at which it first appears. */
  emails: z.array(z.object({ email: z.string(), at: z.string() })),
  /** The numbers that SMS consent has been stated for. */
  numbers: z.array(z.string()),
});
export type CustomerVersions = z.infer<typeof CustomerVersions>;

/** Whether the event is a version of the customer's fields, and not only a consent or a deletion. */
export function isVersion({ event }: Pick<Cause, "event">): boolean {
  return event === "customer.created" || event === "customer.updated";
}

export function normalEmail(email: string | null | undefined): string | undefined {
  return email?.trim().toLowerCase() || undefined;
}

/** Current payloads have an empty `addresses` beside a filled `default_address`, which is no removal. */
export function mainAddress({ default_address, addresses }: Customer): Customer["default_address"] {
  if (default_address) return default_address;
  return addresses ? (addresses.find((address) => address.default) ?? addresses[0] ?? null) : undefined;
}

function layerOf(customer: Customer, cause: Cause): Layer {
  const { email_marketing_consent: email, sms_marketing_consent: sms, ...rest } = customer;
  const address = mainAddress(customer);
  const parts = Object.entries(address ?? {}).map(([part, value]) => [`${ADDRESS}.${part}`, value]);
  const [version, fields] = isVersion(cause)
    ? [
        entityVersion(customer, cause),
        {
          ...rest,
          [ADDRESS]: address
            ? {}
            : address === null && customer.default_address === undefined
              ? UNLISTED
              : address,
          ...Object.fromEntries(parts),
        },
      ]
    : [
        `${GAP}${(email ?? sms)?.consent_updated_at ?? seenAt(customer, cause)} ${Boolean(sms)}`,
        { id: customer.id, email: customer.email || undefined, phone: customer.phone || undefined },
      ];
  return {
    version,
    fields: Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)),
  };
}

export function addVersion(
  known: CustomerVersions | undefined,
  customer: Customer,
  cause: Cause,
): CustomerVersions {
  const stated = new Set<string>();
  const layers = [...(known?.layers ?? []), layerOf(customer, cause)]
    .sort((a, b) => Number(b.version > a.version) - Number(b.version < a.version))
    .flatMap(({ version, fields }) => {
      const left = Object.entries(fields).filter(([name]) => !stated.has(name));
      for (const [name] of left) stated.add(name);
      return left.length > 0 ? { version, fields: Object.fromEntries(left) } : [];
    })
    .reverse();

  const email = normalEmail(customer.email);
  const chosenAt = isVersion(cause) ? undefined : customer.email_marketing_consent?.consent_updated_at;
  const sightings = [
    ...(known?.emails ?? []),
    ...(email ? [{ email, at: chosenAt ?? seenAt(customer, cause) }] : []),
  ];
  const emails = sightings
    .sort((a, b) => a.at.localeCompare(b.at))
    .filter((one, index) => sightings.findIndex((other) => other.email === one.email) === index);
  const numbers = new Set(known?.numbers);
  if (customer.sms_marketing_consent && customer.phone) numbers.add(customer.phone);
  return { layers, emails: emails.slice(-MAX_REMEMBERED), numbers: [...numbers].slice(-MAX_REMEMBERED) };
}

/** Each field as the newest version that states it has it. Versions before a destination's `floor` are left out. */
export function mergedCustomer(versions: CustomerVersions, id: string, floor = ""): Customer {
  const layers = versions.layers.filter(({ version }) => version >= floor);
  const flat = Object.entries(Object.assign({ id }, ...layers.map(({ fields }) => fields)));
  const customer = Object.fromEntries(flat.filter(([name]) => !name.includes(".")));
  const parts = flat.flatMap(([name, value]) =>
    name.includes(".") ? [[name.slice(ADDRESS.length + 1), value]] : [],
  );
  if (isRecord(customer[ADDRESS])) customer[ADDRESS] = Object.fromEntries(parts);
  // A list from before the address was removed must not bring it back.
  else if (ADDRESS in customer) customer.addresses = [];
  if (customer[ADDRESS] === UNLISTED) delete customer[ADDRESS];
  const announced = announcedEmail(versions);
  if (
    announced &&
    announced.at > floor &&
    announced.email !== normalEmail(customer.email as Customer["email"])
  )
    customer.email = announced.email;
  return compiled(Customer).parse(customer);
}

/** The newest version that states an email. */
function emailLayer({ layers }: CustomerVersions): Layer | undefined {
  return layers.find(({ version, fields }) => "email" in fields && !version.startsWith(GAP));
}

/** An address that only a consent event has named: the version that brings it is late, or lost. */
function announcedEmail(versions: CustomerVersions): { email: string; at: string } | undefined {
  const newest = versions.emails.at(-1);
  return newest && newest.at > (emailLayer(versions)?.version ?? "") ? newest : undefined;
}

/** The addresses that the customer has left. */
export function formerEmails(versions: CustomerVersions): string[] {
  const current =
    announcedEmail(versions)?.email ?? normalEmail(emailLayer(versions)?.fields.email as Customer["email"]);
  return versions.emails.map(({ email }) => email).filter((email) => email !== current);
}

export function newestVersion({ layers }: CustomerVersions): Version | undefined {
  return layers.findLast(({ version }) => !version.startsWith(GAP))?.version;
}

/** How much of a customer one destination has. It holds no personal data. */
export const Progress = z.object({
  newest: Newest.optional(),
  /** The versions that it has been sent. */
  merged: z.array(z.string()).optional(),
  /** It has this version, whose fields we no longer know, so nothing older may go there. */
  floor: z.string().optional(),
  /** By each field that a mapping sets, the newest version that it may have been sent from. */
  mapped: z.record(z.string(), z.string()).optional(),
});
export type Progress = z.infer<typeof Progress>;

/** To be stored before the call, which can land although it fails. */
export function noteVersions({ newest, merged, floor }: Progress, versions: CustomerVersions): Progress {
  const top = newestVersion(versions);
  const isUnknown = newest && (!merged || (top ?? "") < newest.version);
  return {
    newest: top ? noteVersion(newest, top) : newest,
    merged: merged ?? [],
    floor: isUnknown ? newest.version : floor,
  };
}

/** The names of the fields that a destination lacks, after `noteVersions`. */
export function dueFields(
  { newest, merged = [], floor = GAP }: Progress,
  versions: CustomerVersions,
  force: boolean,
): Set<string> {
  const isDue = ({ version }: Layer): boolean =>
    version === newest?.version
      ? force || !newest.sent
      : !version.startsWith(GAP) &&
        version > floor &&
        (force || !merged.some((one) => sameContent(one, version)));
  const announced = announcedEmail(versions);
  const due = new Set(
    versions.layers
      .filter(isDue)
      .flatMap(({ fields }) => Object.keys(fields).map((name) => name.replace(/\..*/, ""))),
  );
  return announced && announced.at > floor && !merged.includes(GAP + announced.at) ? due.add("email") : due;
}

/** To be stored when the destination has confirmed them. */
export function versionsSent({ newest, floor }: Progress, versions: CustomerVersions): Progress {
  const announced = announcedEmail(versions);
  return {
    newest: newest && { ...newest, sent: newest.sent || newest.version === newestVersion(versions) },
    merged: [
      ...versions.layers.map(({ version }) => version).filter((version) => !version.startsWith(GAP)),
      ...(announced ? [GAP + announced.at] : []),
    ],
    floor,
  };
}
