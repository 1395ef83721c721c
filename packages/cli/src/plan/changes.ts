import type { Change } from "@cartwire/catalog";
import {
  Config,
  formatPath,
  isRecord,
  itemOf,
  type Kind,
  type Names,
  type Path,
  shapeOf,
} from "@cartwire/contracts";
import type { ConfigFile } from "../config/read-config.ts";
import { fieldChanges } from "./fields.ts";

export interface Planned extends Omit<Change, "action"> {
  action: Change["action"] | "rename";
  /** Its key in the file, such as `instantMessages`. */
  section: string;
  renamedFrom?: string;
  fields: { field: string; from?: string; to?: string }[];
  consequences: string[];
}

/** The configuration and its names, before and after. `before` is absent if what is stored cannot be read. */
export interface Transition {
  before?: Config;
  after: Config;
  namesBefore: Names;
  namesAfter: Names;
}

const LISTS: Record<
  string,
  { section: "stores" | "destinations" | "instantMessages"; key: string; kind?: Kind }
> = {
  stores: { section: "stores", key: "id", kind: "store" },
  destinations: { section: "destinations", key: "id", kind: "destination" },
  middlewareInstantMessageService: { section: "instantMessages", key: "accountSource" },
};

/** The id that an entry of the new configuration had in the old one. Undefined if it is new. */
export function formerId(
  { before, namesBefore, namesAfter }: Transition,
  kind: Kind,
  id: string,
): string | undefined {
  const key = namesAfter.keyOf(kind, id);
  const was = namesBefore.nameOf(kind, key);
  const entries: { id: string }[] = before?.[`${kind}s`] ?? [];
  return namesBefore.keyOf(kind, was) === key && entries.some((one) => one.id === was) ? was : undefined;
}

function valueAt(node: unknown, path: Path): unknown {
  return path.reduce(
    (inner, step) => (isRecord(inner) || Array.isArray(inner) ? (inner as never)[step] : undefined),
    node,
  );
}

const plain = (value: unknown): unknown => (value === undefined ? value : JSON.parse(JSON.stringify(value)));

function describe(change: Change, transition: Transition, file: ConfigFile): Planned {
  const { before, after } = transition;
  const list = LISTS[change.collection];
  const section = list?.section ?? change.key;
  const bare: Planned = { ...change, section, fields: [], consequences: [] };
  if (change.action === "remove") return bare;

  const placeOf = (config: Config | undefined, key: string | undefined): Path =>
    list
      ? [section, (config?.[list.section] ?? []).findIndex((one) => valueAt(one, [list.key]) === key)]
      : [section];
  const was = list?.kind ? formerId(transition, list.kind, change.key) : change.key;
  const [place, old] = [placeOf(after, change.key), valueAt(before, placeOf(before, was))];
  const whole = shapeOf(Config).properties?.[section];
  // Of a new entry, the defaults are no news.
  const now =
    old === undefined || (change.action === "add" && !list)
      ? valueAt(file.given, place)
      : valueAt(after, place);
  const start = !list && change.action === "add" ? undefined : old;
  const fields = [...fieldChanges(list && whole ? itemOf(whole) : whole, plain(start), plain(now), place)]
    .map(({ path, from, to }) => ({ field: formatPath(file.spell(path).slice(list ? 2 : 0)), from, to }))
    .filter(
      ({ field }) => field !== list?.key && (field !== "domain" || valueAt(file.given, [...place, field])),
    );
  const isRenamed = list?.kind && was !== undefined && was !== change.key;
  return { ...bare, fields, ...(isRenamed && { action: "rename", renamedFrom: was }) };
}

/** The catalog's changes in the file's terms. There a rename is a removal and an addition. */
export function plannedChanges(changes: Change[], transition: Transition, file: ConfigFile): Planned[] {
  const planned = changes.map((change) => describe(change, transition, file));
  const renamed = new Set(
    planned.flatMap(({ section, renamedFrom }) => (renamedFrom ? `${section} ${renamedFrom}` : [])),
  );
  return planned.filter(
    ({ action, section, key }) => action !== "remove" || !renamed.has(`${section} ${key}`),
  );
}
