import { field, isDeleted, isForgotten } from "../model/profile.ts";
import { actitoProfile, cdpProfiles, cdsVersions } from "../world/holdings.ts";
import { callsAbout, lettersOf, ownsCdpProfile, reporter } from "./evidence.ts";

const activeEntries = (profile, list, account) =>
  (profile?.[list] ?? []).filter((entry) => entry.SourceAccountNumber === account && entry.Status !== "I");

function checkFields(world, shopper, view, isOwner) {
  const email = field(view, "email");
  const [profile] = cdpProfiles(world.partners, shopper);
  const emails = activeEntries(profile, "Emails", shopper.account).map(({ EmailAddress }) => EmailAddress);
  const record = cdsVersions(world.partners, shopper, email).at(-1);
  const row = actitoProfile(world.partners, email);
  // Without the expired address, a partial update cannot find what is filed under it.
  const isFiled = email && !isForgotten(view);
  const held = {
    cdp: isOwner && { first_name: profile?.FirstName, last_name: profile?.LastName, email: emails.join() },
    cds: isFiled && { first_name: record?.first_name, last_name: record?.last_name },
    actito: isFiled && !shopper.sameAddress && { first_name: row?.firstName, last_name: row?.lastName },
  };
  for (const [partner, fields] of Object.entries(held)) {
    for (const [name, value] of Object.entries(fields || {})) {
      const expected = field(view, name);
      if (expected && value !== expected)
        reporter(world, shopper)(
          `${partner}: each field is the newest stated`,
          `${name} is ${value}, not ${expected}`,
        );
    }
  }
}

function checkDeletion(world, shopper, isOwner) {
  const report = reporter(world, shopper);
  const [profile] = isOwner ? cdpProfiles(world.partners, shopper) : [];
  for (const list of ["Emails", "Phones", "Addresses"])
    if (activeEntries(profile, list, shopper.account).length > 0)
      report("cdp: a deleted account's entries are inactive", `one of its ${list} is active`);
  if (!callsAbout(world, shopper, "hook").some(({ body }) => body.type === "customer.deleted"))
    report("hook: a deletion arrives", "there is no customer.deleted");
}

async function checkCollision(world, shopper) {
  const report = reporter(world, shopper);
  const pair = [shopper, shopper.twin];
  if (pair.every((one) => callsAbout(world, one, "cdp").length > 0))
    return report("cdp: two people are never merged", "both were written into one profile");
  if (!pair.every((one) => world.diary.view(one).all("customer").length > 0)) return;
  const letters = (await Promise.all(pair.map((one) => lettersOf(world, one)))).flat();
  const losers = new Set(
    letters.filter(({ reason }) => reason === "account-collision").map(({ store }) => store),
  );
  // An account that was deleted before it got a profile has claimed nothing.
  const neverClaimed = (one) =>
    isDeleted(world.diary.view(one)) && callsAbout(world, one, "cdp").length === 0;
  if (losers.size > 1 || (losers.size === 0 && !pair.some(neverClaimed)))
    report("cdp: a collision is a dead letter of one store", `${losers.size} stores have one`);
}

export async function checkProfile(world, shopper) {
  const report = reporter(world, shopper);
  const view = world.diary.view(shopper);
  const profiles = cdpProfiles(world.partners, shopper);
  if (profiles.length > 1) report("cdp: an account has one profile", `it has ${profiles.length}`);
  if (profiles[0]?.Phones.some(({ PhoneId, Status }) => PhoneId === "foreign" && Status !== "A"))
    report("cdp: another source's entries stay", "its phone is inactive");
  if (shopper.sameBrand) await checkCollision(world, shopper);

  const isOwner = await ownsCdpProfile(world, shopper);
  if (isDeleted(view)) checkDeletion(world, shopper, isOwner);
  else checkFields(world, shopper, view, isOwner);

  for (const { queue, reason, detail } of await lettersOf(world, shopper)) {
    const isExpected =
      (reason === "account-collision" && shopper.sameBrand) ||
      ["no-email", "old-address-unknown"].includes(reason);
    if (!isExpected) report(`${queue}: no good event is a dead letter (${reason})`, detail);
  }
}
