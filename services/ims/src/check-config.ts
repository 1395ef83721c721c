import {
  type Config,
  destinationsFor,
  EventName,
  familyOf,
  fedBy,
  type Problem,
  type Store,
  shareNumbers,
  storesOfSource,
} from "@cartwire/contracts";
import { isMapped } from "@cartwire/contracts/journeys";
import { checkFields, journeyTargets } from "@cartwire/mapping";

const KINDS = [
  { family: "customer", key: "customerAccountSource", entityType: "PROFILE" },
  { family: "order", key: "txnSourceCode", entityType: "ORDER" },
] as const;

/** A row's key is the order's id and the line's number, without the store. */
function* sharedRows({ stores, instantMessages }: Config): Generator<Problem> {
  const writers = new Map<string, Store[]>();
  for (const [index, { accountSource, entityType, dataExtensionKey: key }] of instantMessages.entries()) {
    if (entityType !== "ORDER" || !key) continue;
    const own = stores.filter(({ txnSourceCode }) => txnSourceCode === accountSource);
    const all = [...(writers.get(key) ?? []), ...own];
    writers.set(key, all);
    const store = own.find((one) => all.some((other) => shareNumbers(one, other)));
    if (store)
      yield {
        path: ["instantMessages", index, "dataExtensionKey"],
        cause: `"${store.id}" and "${all.find((other) => shareNumbers(store, other))?.id}" write their lines into it, and their order numbers can collide`,
        remedy:
          "Give each its own txnSourceCode and data extension. Otherwise a mail can show another order's lines.",
        isWarning: true,
      };
  }
}

/** Each such event would be a dead letter, or be taken for the other kind. */
export function* storesWithoutEntry({
  stores,
  routes,
  destinations,
  instantMessages,
}: Config): Generator<Problem> {
  const ims = new Set(destinations.filter(({ type }) => type === "ims").map(({ id }) => id));
  const leading = new Set([
    ...ims,
    ...destinations.filter((one) => ims.has(fedBy(one) ?? "")).map(({ id }) => id),
  ]);
  const relevant = routes.filter(({ to }) => leading.has(to));
  const types = new Map(instantMessages.map(({ accountSource, entityType }) => [accountSource, entityType]));
  for (const [index, store] of stores.entries())
    for (const { family, key, entityType } of KINDS) {
      const [to] = EventName.options.flatMap((event) =>
        familyOf(event) === family ? destinationsFor(relevant, store.id, event) : [],
      );
      if (!to || types.get(store[key]) === entityType) continue;
      yield {
        path: ["stores", index, key],
        cause: `the ${family}s of "${store.id}" go to journeys by "${to}", and instantMessages has no ${entityType} entry for ${store[key]}`,
        remedy: "Add one, unless MongoDB has it from another program, or keep the store out of that route.",
        isWarning: true,
      };
    }
}

/** An account source that is no store's belongs to an outside publisher, whose fields we do not know. */
export async function checkConfig(config: Config): Promise<Problem[]> {
  const checks = config.instantMessages.flatMap((rule, index) =>
    Object.entries(isMapped(rule) ? journeyTargets(rule) : {}).map(([key, target]) => {
      const payload = storesOfSource(config, rule.accountSource).length > 0 ? target.payload : undefined;
      return checkFields(["instantMessages", index, key], rule[key as "fields" | "rowFields"], {
        ...target,
        payload,
      });
    }),
  );
  return [...sharedRows(config), ...storesWithoutEntry(config), ...(await Promise.all(checks)).flat()];
}
