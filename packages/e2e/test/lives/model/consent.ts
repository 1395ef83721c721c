import { addresses, field, isDeleted, isForgotten } from "./profile.ts";
import { DAY, latest } from "./time.ts";

// Each function gives true for "must be subscribed", false for "must not be", and EITHER where both are right.
export const EITHER = undefined;

/** The dated words that Cartwire has from the shop. An opt-in is `withdrawn` once the shop has let go of it. */
export function shopWords(view, channel) {
  const words = view
    .all("customer")
    .flatMap((fact) => fact.words.map((word) => ({ ...word, fact })))
    .filter((word) => word.channel === channel);
  const hasLapsed = ({ at, phone }) =>
    isDeleted(view) ||
    words.some((other) => other.neverAsked && other.at > at) ||
    (channel === "sms" && phone !== field(view, "phone"));
  return words
    .filter(({ neverAsked }) => !neverAsked)
    .map((word) => ({ ...word, withdrawn: word.yes && hasLapsed(word) }));
}

function partnerWords(view, partner, channel = "email") {
  return view.all("word").filter((word) => word.by === partner && word.channel === channel);
}

/** The latest word wins. Where that was withdrawn, another source's opt-in may have survived beneath it. */
export function verdict(words) {
  const standing = latest(words.filter(({ withdrawn }) => !withdrawn));
  if (!standing?.yes) return false;
  return words.some(({ withdrawn, at }) => withdrawn && at >= standing.at) ? EITHER : true;
}

/** After 400 days nobody knows whose an opt-in was, or where. A refusal in so many words still counts. */
function despiteExpiry(views, words, expected) {
  if (!views.some((view) => isForgotten(view, 400))) return expected;
  const { yes, withdrawn, fact } = latest(words) ?? {};
  // A refusal counts as withdrawn when whoever gave it has left this address to somebody else.
  if (!yes) return withdrawn ? EITHER : false;
  const isRemembered = views.some(({ facts }) => {
    return facts.indexOf(fact) > facts.findLastIndex(({ days }) => days === 400);
  });
  return isRemembered && !withdrawn ? expected : EITHER;
}

/** A later word that was said where this record cannot see it may or may not have been carried over. */
function unlessOverruled(expected, words, elsewhere) {
  const last = latest([...words, ...elsewhere]);
  return elsewhere.includes(last) && last.yes !== expected ? EITHER : expected;
}

export function atCdp(view, channel) {
  const words = [...shopWords(view, channel), ...partnerWords(view, "cdp", channel)];
  return despiteExpiry([view], words, verdict(words));
}

/** An old address is subscribed nowhere, as long as Cartwire has ever dealt with it as the customer's. */
function atOldAddress(view, address, foreign) {
  if (isForgotten(view, 400)) return EITHER;
  const wasServed = view.facts.some(({ kind }, index) => {
    const all = (wanted) => view.facts.slice(0, index).filter((fact) => fact.kind === wanted);
    return kind === "calm" && field({ all }, "email") === address;
  });
  return wasServed || !latest(foreign)?.yes ? false : EITHER;
}

function split(words, address) {
  return [words.filter((word) => word.address === address), words.filter((word) => word.address !== address)];
}

export function atCds(view, channel, address) {
  const [here, elsewhere] = split(partnerWords(view, "cds", channel), address);
  if (address !== field(view, "email")) return atOldAddress(view, address, here);
  // The whole record is the account's own, so its deletion ends every consent in it.
  if (isDeleted(view)) return isForgotten(view) ? EITHER : false;
  const words = [...shopWords(view, channel), ...here];
  if (verdict(words) && isUnfiled(view, latest(words).fact)) return EITHER;
  return unlessOverruled(despiteExpiry([view], words, verdict(words)), words, elsewhere);
}

/** An SMS opt-in names no address. It cannot be filed while the address that Cartwire had has expired. */
function isUnfiled({ facts }, fact) {
  const isExpiry = ({ kind }) => kind === "expiry";
  const at = facts.indexOf(fact);
  const since = facts.findLastIndex((one, index) => index < at && isExpiry(one));
  const next = facts.findIndex((one, index) => index > at && isExpiry(one));
  return since >= 0 && !facts.slice(since, next < 0 ? undefined : next).some(({ fields }) => fields?.email);
}

/** Actito has one profile for an address, whichever shops' customers bear it. */
export function atActito(views, address) {
  const owners = views.filter((view) => field(view, "email") === address);
  const leavers = views.filter((view) => !owners.includes(view) && addresses(view).includes(address));
  const [here, elsewhere] = split(
    views.flatMap((view) => partnerWords(view, "actito")),
    address,
  );
  if (owners.length === 0)
    return leavers.every((view) => atOldAddress(view, address, here) === false) ? false : EITHER;

  const said = owners.flatMap((view) => shopWords(view, "email"));
  const left = leavers.flatMap((view) => shopWords(view, "email"));
  const judge = (own) => {
    const words = [...own, ...here, ...left.map((word) => ({ ...word, withdrawn: true }))];
    return unlessOverruled(despiteExpiry(views, words, verdict(words)), words, elsewhere);
  };
  const expected = judge(said);
  const winner = latest([...said.filter(({ withdrawn }) => !withdrawn), ...here]);

  // One shop's opt-out always unsubscribes, so against another's later opt-in the order of arrival decides.
  const isContested = ({ yes, fact }) => !yes && fact.shopper !== winner.fact?.shopper;
  if (expected && winner.fact && said.some(isContested)) return EITHER;
  if (expected && !winner.fact && leavers.length > 0) return EITHER;
  if (!here.some(({ held }) => held)) return expected;

  // A profile that Actito had before Cartwire takes only a fresh opt-in.
  const isFresh = ({ yes, at, fact }) => !yes || (fact.origin !== "backfill" && fact.now - at < DAY);
  const isFirst = (word) => said.find(({ at, yes }) => at === word.at && yes === word.yes) === word;
  const outcomes = [said.filter(isFresh), said.filter(isFirst).filter(isFresh)].map(judge);
  const hasStaleOptIn = said.some((word) => !isFresh(word) && word.at >= winner.at);
  // A stale opt-in adds nothing, but it may have overtaken an opt-out, or have been withdrawn.
  if (hasStaleOptIn && here.some(({ yes }) => yes) && outcomes[0] !== expected) return EITHER;
  return outcomes[0] === outcomes[1] ? outcomes[0] : EITHER;
}

/** What a reminder may say of the buyer's consent. */
export function inReminder(view, checkout, isKnownContact) {
  const shop = shopWords(view, "email");
  const words = [...shop, ...(isKnownContact ? partnerWords(view, "cdp") : [])];
  if (view.erasure || isForgotten(view, 400) || isDeleted(view) || !checkout.customerId) return EITHER;
  const isNeverAsked = view.all("customer").some((fact) => fact.words.length > 0);
  if (words.length === 0)
    return isNeverAsked && checkout.acceptsMarketing ? EITHER : checkout.acceptsMarketing;
  // The person has opted in, but the reminder goes to an old address, which is subscribed nowhere.
  if (verdict(words) && checkout.email !== field(view, "email")) return EITHER;
  return unlessOverruled(verdict(words), words, partnerWords(view, "actito"));
}
