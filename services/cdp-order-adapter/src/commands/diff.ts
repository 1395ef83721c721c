import { basename } from "node:path";
import { count, note, printable, report, startOf, table } from "@cartwire/commands/output";
import { type RemoteOptions, withRemote } from "@cartwire/commands/remote";
import { DAY, destinationsOfType, INBOX, isoTime, isRouted, nameOf, UNSET } from "@cartwire/contracts";
import { Evaluator, Mapper, type MappingContext } from "@cartwire/mapping";
import { named, withContext } from "@cartwire/runtime";
import { columnsOf } from "../csv/order-rows.ts";
import { type Comparison, compare } from "../diff/compare.ts";
import { buildOurFile } from "../diff/our-file.ts";
import { readTheirFile } from "../diff/their-file.ts";
import { type Window, windowOf } from "../diff/window.ts";
import type { Target } from "../export/target.ts";

const MAX_SHOWN = 20;

interface Options extends RemoteOptions {
  store?: string;
  destination?: string;
  since?: string;
  until?: string;
  encoding?: string;
}

type Result = Comparison & {
  store: string;
  destination: string;
  window: Window;
  failures: { order: string; cause: string }[];
};

function targetOf(context: MappingContext, file: string, options: Options): Target {
  const { config, scope } = context;
  const key = options.destination && config.names.keyOf("destination", options.destination);
  const all = named("destination", destinationsOfType(config.current, "cdp-order-file"), key).flatMap(
    (destination) =>
      config
        .storesNamed(options.store)
        .filter(
          ({ id, orderFilePrefix }) =>
            orderFilePrefix !== UNSET && isRouted(config.current.routes, id, destination.id),
        )
        .map((store) => ({ context, destination, store, signal: scope.signal })),
  );
  const byName = all.filter(({ store }) => basename(file).replace(/_\d{14}.*/, "") === store.orderFilePrefix);
  const [target, other] = byName.length > 0 ? byName : all;
  if (!target) throw new Error("No route leads from such a store to a cdp-order-file destination.");
  if (other)
    throw new Error(
      `Say whose file it is, with ${other.store === target.store ? "--destination" : "--store"}.`,
    );
  return target;
}

async function compareWith(
  target: Target,
  evaluator: Evaluator,
  file: string,
  options: Options,
): Promise<Result> {
  const { context, destination, store } = target;
  const columns = columnsOf(destination);
  const idColumn = columns.find(({ from }) => from === "id")?.name;
  if (!idColumn)
    throw new Error(`Orders are matched by their id, and no column of ${nameOf(destination)} has it.`);
  const theirs = await readTheirFile(file, {
    names: columns.map(({ name }) => name),
    idColumn,
    encoding: options.encoding,
  });
  if (theirs.encoding === "windows-1252" && !options.encoding)
    note(`${file} is not UTF-8, and was read as Windows-1252.`);

  const { since, until } = options;
  const window =
    since || until
      ? {
          from: since ?? isoTime(Date.parse(until ?? "") - DAY),
          to: until ?? isoTime(Date.parse(since ?? "") + DAY),
        }
      : await windowOf(target, file, [...theirs.rows.keys()]);
  if (window.from >= window.to) throw new Error("--since must be before --until.");
  const state = (await context.broker.streamInfo(INBOX))?.state;
  if (state && Date.parse(state.first_ts) > Date.parse(window.from) && theirs.rows.size > 0)
    note(`The inbox begins at ${isoTime(Date.parse(state.first_ts))}, so ours lacks what came before that.`);
  const ours = await buildOurFile(target, evaluator, window);
  const failures = [...ours.failures].map(([order, cause]) => ({ order, cause }));
  return {
    store: nameOf(store),
    destination: nameOf(destination),
    window,
    ...compare(theirs, ours),
    failures,
  };
}

function listed(title: string, items: string[]): string[] {
  const more = items.length > MAX_SHOWN ? ` and ${items.length - MAX_SHOWN} more` : "";
  return items.length > 0 ? [printable(`${title}: ${items.slice(0, MAX_SHOWN).join(", ")}${more}.`)] : [];
}

function describe(found: Result): string {
  const { store, window, orders, columns, differences } = found;
  const quoted = (value: string): string => startOf(JSON.stringify(value));
  const cells = differences.slice(0, MAX_SHOWN);
  const shown = [...cells, ...columns.map(({ example }) => example).filter((one) => !cells.includes(one))];
  return [
    [
      `${store}, from ${window.from} to ${window.to}${window.file ? `, as in ${window.file}` : ""}.`,
      `Theirs has ${count(orders.theirs, "order")} and ours ${orders.ours}. Equal: ${orders.equal}. Different: ${orders.different}.`,
      ...listed("Only in theirs", found.onlyTheirs),
      ...listed("Only in ours", found.onlyOurs),
      ...listed(
        "Ours cannot be made",
        found.failures.map(({ order, cause }) => `${order} (${cause})`),
      ),
      ...listed(
        "Another number of rows",
        found.rowCounts.map((one) => `${one.order} (theirs ${one.theirs}, ours ${one.ours})`),
      ),
      ...listed("Columns only in theirs", found.columnsOnlyTheirs),
      ...listed("Columns only in ours", found.columnsOnlyOurs),
    ].join("\n"),
    ...(columns.length > 0
      ? [
          table(
            ["COLUMN", "DIFFERS IN"],
            columns.map(({ column, orders }) => [column, count(orders, "order")]),
          ),
          table(
            ["ORDER", "ROW", "COLUMN", "THEIRS", "OURS"],
            shown.map((one) => [one.order, one.row, one.column, quoted(one.theirs), quoted(one.ours)]),
          ),
        ]
      : []),
    ...(shown.length < differences.length ? ["--json lists more."] : []),
  ].join("\n\n");
}

export function diff(built: URL, file: string, options: Options): Promise<void> {
  return withRemote(options, async ({ broker, catalogs, settings }) => {
    const found = await withContext(broker, await catalogs(), settings, (context) => {
      const [mapper, evaluator] = [new Mapper(built), new Evaluator(built)];
      context.scope.onClose(() => Promise.all([mapper.close(), evaluator.close()]));
      return compareWith(targetOf({ ...context, mapper }, file, options), evaluator, file, options);
    });
    report(options, found, () => describe(found));
    const lists = [
      found.onlyTheirs,
      found.onlyOurs,
      found.columnsOnlyTheirs,
      found.columnsOnlyOurs,
      found.failures,
    ];
    if (found.orders.different > 0 || lists.some(({ length }) => length > 0)) process.exitCode = 1;
  });
}
