import { atActito, atCdp, atCds, EITHER, shopWords, verdict } from "../model/consent.ts";
import { addresses, field, isDeleted, isForgotten } from "../model/profile.ts";
import { iso, latest } from "../model/time.ts";
import {
  actitoProfile,
  cdpConsent,
  cdpProfiles,
  cdsVersions,
  consentKey,
  shopifyConsent,
} from "../world/holdings.ts";
import { callsAbout, lettersOf, ownsCdpProfile, reporter } from "./evidence.ts";

const CHANNELS = ["email", "sms"];
const ALERT = "An opt-out could not be delivered";

/** Which of the promises the expectation rests on, for the report. */
function ruleBehind(view, channel, { partner, expected, address }) {
  if (address && address !== field(view, "email")) return "an old address is not subscribed";
  if (partner === "actito" && view.shopper.sameAddress && address === view.shopper.firstAddress)
    return "an address that two shops know follows the latest word";
  const word = latest(shopWords(view, channel));
  const isForeign = view.all("word").some((other) => other.channel === channel && !(other.at < word?.at));
  if (expected) return isForeign ? "another source's opt-in stays" : `the shop's ${channel} opt-in arrives`;
  if (word?.withdrawn && isDeleted(view)) return "a deletion withdraws the account's opt-in";
  if (word?.withdrawn) return `a lapsed ${channel} opt-in is withdrawn`;
  return isForeign ? "no older opt-in undoes an opt-out" : `the shop's ${channel} opt-out arrives`;
}

/** What each partner holds of a shopper, beside what it must. */
async function* holdings(world, shopper, channel) {
  const { partners, diary } = world;
  const view = diary.view(shopper);
  const isHeardOf = view.all("customer").length > 0;
  if (await ownsCdpProfile(world, shopper)) {
    for (const { yes } of cdpConsent(cdpProfiles(partners, shopper)[0], channel))
      if (isHeardOf || !view.erasure) yield { partner: "cdp", yes, expected: atCdp(view, channel) };
  }
  for (const address of addresses(view)) {
    const { yes } = shopifyConsent(cdsVersions(partners, shopper, address).at(-1)?.[consentKey(channel)]);
    yield { partner: "cds", address, yes, expected: atCds(view, channel, address) };
    if (channel !== "email") continue;
    const expected = atActito([view, diary.view(shopper.twin)], address);
    yield {
      partner: "actito",
      address,
      yes: actitoProfile(partners, address)?.subscribed === true,
      expected,
    };
  }
}

/** Only with the address expired can a withdrawal be stuck, and then somebody must have been told. */
async function isOwnedUpTo(world, shopper, partner) {
  if (!isForgotten(world.diary.view(shopper))) return false;
  const letters = await lettersOf(world, shopper);
  const isStuck = ({ queue, reason }) =>
    queue === partner && ["no-email", "old-address-unknown"].includes(reason);
  return letters.some(isStuck) && world.system.logs.some(({ msg }) => msg === ALERT);
}

export async function checkOptOutArrived(world, shopper, channel, partners, how) {
  for await (const { partner, address, yes, expected } of holdings(world, shopper, channel)) {
    const isCurrent = !address || address === shopper.customer.email;
    if (isCurrent && partners.includes(partner) && yes && expected === false)
      reporter(world, shopper)(`${partner}: an opt-out arrives ${how}`, "it is still subscribed");
  }
}

async function checkHoldings(world, shopper, channel) {
  const view = world.diary.view(shopper);
  // Of an erased person, the partners keep what they had.
  if (view.erasure && shopWords(view, channel).length === 0) return;
  for await (const { partner, address, yes, expected } of holdings(world, shopper, channel)) {
    if (expected === EITHER || expected === yes) continue;
    if (await isOwnedUpTo(world, shopper, partner)) continue;
    if (shopper.sameAddress && (await isOwnedUpTo(world, shopper.twin, partner))) continue;
    const rule = view.erasure
      ? "consent after an erasure passes"
      : ruleBehind(view, channel, { partner, expected, address });
    const state = `${address ?? "the profile"} is ${yes ? "" : "not "}subscribed to ${channel}`;
    reporter(world, shopper)(`${partner}: ${rule}`, state);
  }
}

function checkDates(world, shopper, channel) {
  function compare(partner, before, after) {
    if (!(after.at < before.at)) return;
    const detail = `${channel} went from ${iso(before.at)} to ${iso(after.at)}`;
    reporter(world, shopper)(`${partner}: no consent date moves backwards`, detail);
  }
  for (const { partner, before, body } of world.calls) {
    if (partner !== "cdp" || before?.SourceAccountNumber !== shopper.account) continue;
    for (const [index, held] of cdpConsent(before, channel).entries())
      compare("cdp", held, cdpConsent(body, channel)[index]);
  }
  for (const address of addresses(world.diary.view(shopper))) {
    const words = cdsVersions(world.partners, shopper, address).map((one) =>
      shopifyConsent(one[consentKey(channel)]),
    );
    const dated = words.filter(({ at }) => at);
    for (const [index, word] of dated.slice(1).entries()) compare("cds", dated[index], word);
  }
}

function checkWebhooks(world, shopper, channel) {
  const report = reporter(world, shopper);
  const sent = callsAbout(world, shopper, "hook")
    .filter(({ body }) => body.type.startsWith("customer."))
    .map((call) => ({ call, ...shopifyConsent(call.body.data[consentKey(channel)]) }));
  for (const { call, at } of sent.filter(({ yes }) => yes)) {
    const isTenable = (view) => {
      const words = shopWords(view, channel);
      return words.some((word) => word.at === at) && !words.some((word) => !word.yes && word.at >= at);
    };
    const views = world.diary.viewsBehind(shopper, call);
    if (!views.some(isTenable) && !views[0].erasure)
      report("hook: no body states an opt-in that an opt-out has overtaken", `it got one of ${iso(at)}`);
  }
  const view = world.diary.view(shopper);
  const last = latest(shopWords(view, channel));
  if (last && !last.yes && !isDeleted(view) && !sent.some(({ yes, at }) => !yes && at >= last.at))
    report("hook: an opt-out arrives", `no body has the ${channel} opt-out of ${iso(last.at)}`);
}

async function checkSmsNumber(world, shopper) {
  const view = world.diary.view(shopper);
  const words = shopWords(view, "sms");
  if (!verdict(words) || !atCdp(view, "sms") || !(await ownsCdpProfile(world, shopper))) return;
  const numbers = (cdpProfiles(world.partners, shopper)[0]?.Phones ?? [])
    .filter(({ SourceAccountNumber, Status }) => SourceAccountNumber === shopper.account && Status !== "I")
    .map(({ PhoneNumber }) => PhoneNumber);
  if (numbers.join() !== latest(words).phone)
    reporter(world, shopper)("cdp: SMS consent stays with its number", `the profile has [${numbers}]`);
}

export async function checkConsent(world, shopper) {
  for (const channel of CHANNELS) {
    await checkHoldings(world, shopper, channel);
    checkDates(world, shopper, channel);
    checkWebhooks(world, shopper, channel);
  }
  await checkSmsNumber(world, shopper);
}
