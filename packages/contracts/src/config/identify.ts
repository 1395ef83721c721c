import { type Kind, Names, type Naming } from "./names.ts";

/** What a configuration says about who is who. */
export interface Roster {
  stores: { id: string; domain: string; renamedFrom?: string }[];
  destinations: { id: string; type: string; renamedFrom?: string }[];
}

interface Entry {
  id: string;
  trait: string;
  renamedFrom?: string;
}

const MAX_ID_LENGTH = 63;

/** The configuration asks for a rename that would mix up two destinations' work. */
export class RenameError extends Error {}

function entriesOf(kind: Kind, roster: Roster): Entry[] {
  return kind === "store"
    ? roster.stores.map(({ id, domain, renamedFrom }) => ({ id, renamedFrom, trait: domain }))
    : roster.destinations.map(({ id, type, renamedFrom }) => ({ id, renamedFrom, trait: type }));
}

function unused(wanted: string, isTaken: (candidate: string) => boolean): string {
  for (let number = 1; ; number++) {
    const suffix = number === 1 ? "" : `-${number}`;
    const candidate = wanted.slice(0, MAX_ID_LENGTH - suffix.length) + suffix;
    if (!isTaken(candidate)) return candidate;
  }
}

/** Everything of a kind that is configured or ever was, by key. */
function everKnown(kind: Kind, names: Names, before: Entry[]): { known: Naming[]; present: Set<string> } {
  const known = new Map(names.namings.filter((one) => one.kind === kind).map((one) => [one.key, one]));
  const present = new Set<string>();
  for (const { id, trait } of before) {
    const key = kind === "store" ? names.keyOfStore({ id, domain: trait }) : names.keyOf(kind, id);
    if (!known.has(key)) known.set(key, { kind, key, name: id, former: [], trait });
    present.add(key);
  }
  return { known: [...known.values()], present };
}

/** Pairs each entry with what it was before. A stronger sign is tried for all entries before a weaker one for any. */
function match(kind: Kind, known: Naming[], present: Set<string>, after: Entry[]): Map<Entry, Naming> {
  const byTrait = new Map(known.map((one) => [one.trait, one]));
  const byName = new Map(known.map((one) => [one.name, one]));
  const byFormer = new Map(known.flatMap((one) => one.former.map((name) => [name, one] as const)));
  const signs: ((entry: Entry) => Naming | undefined)[] = [
    ({ trait }) => (kind === "store" ? byTrait.get(trait) : undefined),
    ({ id }) => (present.has(byName.get(id)?.key ?? "") ? byName.get(id) : undefined),
    ({ renamedFrom = "" }) => byName.get(renamedFrom) ?? byFormer.get(renamedFrom),
    ({ id }) => byName.get(id) ?? byFormer.get(id),
  ];
  const matches = new Map<Entry, Naming>();
  const taken = new Set<Naming>();
  for (const sign of signs) {
    for (const entry of after) {
      const found = matches.has(entry) ? undefined : sign(entry);
      if (!found || taken.has(found)) continue;
      matches.set(entry, found);
      taken.add(found);
    }
  }
  return matches;
}

function checkDestination(entry: Entry, was: Naming | undefined, keyHolder: string | undefined): void {
  if (was && was.name !== entry.id && entry.renamedFrom !== undefined && was.trait !== entry.trait)
    throw new RenameError(
      `"${entry.id}" cannot be "${was.name}" renamed, because that is a ${was.trait} destination. Remove its renamedFrom.`,
    );
  if (keyHolder !== undefined && keyHolder !== entry.id)
    throw new RenameError(
      `The id "${entry.id}" still names the queue of "${keyHolder}", which was renamed from it. Choose another id.`,
    );
}

function identifyKind(kind: Kind, names: Names, before: Entry[], after: Entry[]): Naming[] {
  const { known, present } = everKnown(kind, names, before);
  const matches = match(kind, known, present, after);
  const ids = new Set(after.map(({ id }) => id));
  const keys = new Set(known.map(({ key }) => key));
  const holders = new Map([...matches].map(([{ id }, { key }]) => [key, id]));
  const stillFree = (former: string[]): string[] => [...new Set(former)].filter((name) => !ids.has(name));

  const current = after.map((entry): Naming => {
    const { id: name, trait } = entry;
    const was = matches.get(entry);
    if (kind === "destination") checkDestination(entry, was, holders.get(name));
    if (was) return { ...was, name, trait, former: stillFree([...was.former, was.name]) };
    const key = unused(name, (one) => keys.has(one) || (one !== name && ids.has(one)));
    keys.add(key);
    return { kind, key, name, former: [], trait };
  });
  const inUse = new Set([...ids, ...known.map(({ name }) => name)]);
  const removed = known
    .filter(({ key }) => !holders.has(key))
    .map((one) => ({
      ...one,
      former: stillFree(one.former),
      name: ids.has(one.name) ? unused(`former-${one.name}`, (name) => inUse.has(name)) : one.name,
    }));
  return [...current.filter(({ key, name, former }) => key !== name || former.length > 0), ...removed];
}

/**
 * Who is who once `after` has replaced `before`. A store is known by its domain, then by its id; a destination by its
 * id; and either by `renamedFrom`. Asked again after an interrupted change, it gives the same answer.
 */
export function identify(names: Names, before: Roster, after: Roster): Names {
  const kinds: Kind[] = ["store", "destination"];
  return new Names(
    kinds.flatMap((kind) => identifyKind(kind, names, entriesOf(kind, before), entriesOf(kind, after))),
  );
}
