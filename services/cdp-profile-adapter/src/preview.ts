import type { Profile } from "@cartwire/cdp";
import { Customer, isVersion, type Routed, sourceAccountNumber } from "@cartwire/contracts";
import type { CdpProfile, ValidatedProfile } from "@cartwire/contracts/profiles";
import type { Mapper } from "@cartwire/mapping";
import { type Delivery, type Outcome, type Preview, type Sample, shadowed, shown } from "@cartwire/runtime";
import { firstUpdate } from "@cartwire/shoppers";
import { type Adapter, accountOf } from "./deliver-profile.ts";
import { changedProfile } from "./mapping/changes.ts";
import { readOwnFields } from "./mapping/own-fields.ts";
import { tellIms } from "./tell-ims.ts";

/** What a CDP that has never seen the customer would get. Undefined for an event that only takes something back. */
async function firstProfile(
  mapper: Mapper,
  destination: CdpProfile,
  { config, store, head }: Pick<Sample, "config" | "store" | "head">,
  customer: Customer,
): Promise<Profile | undefined> {
  const update = firstUpdate(head, customer);
  if (update.withdrawalOnly) return undefined;
  const change = {
    ...update,
    store,
    stores: config.stores,
    agreements: store.agreements,
    SourceAccountNumber: sourceAccountNumber(store, customer.id),
    own: await readOwnFields(mapper, destination, head, isVersion(head) ? customer : undefined),
  };
  return changedProfile(change, undefined);
}

function previewOf(profile: Profile | undefined): Preview[] {
  return [
    profile ? shown("this profile", profile) : { what: "it only takes back what a profile already holds" },
  ];
}

export async function preview(mapper: Mapper, sample: Sample): Promise<Preview[] | undefined> {
  const { destination, entity } = sample;
  if (destination.type !== "cdp-profile") return undefined;
  return previewOf(await firstProfile(mapper, destination, sample, Customer.parse(entity)));
}

export async function shadowProfile(
  adapter: Adapter,
  message: Routed<ValidatedProfile>,
  delivery: Delivery,
): Promise<Outcome> {
  const { context, destination, mapper } = adapter;
  const { head, entity } = message;
  const store = await context.config.requireStore(head.store);
  const about = { config: context.config.current, store, head };
  const profile = head.withdrawalOnly
    ? undefined
    : await firstProfile(mapper, destination, about, entity.customer);
  if (profile) await tellIms(adapter, message, accountOf(store, message), profile, delivery);
  return shadowed(previewOf(profile));
}
