import { type FieldMapping, type Path, type Problem, suggest } from "@cartwire/contracts";
import { COMPUTED_ORDER_COLUMNS } from "@cartwire/contracts/order-file";
import { ALLOCATED_DISCOUNT } from "./allocated-discount.ts";
import { checkExpression } from "./check-expression.ts";
import { refusalOf, type Target } from "./fields.ts";
import { knownPaths, type PayloadKind } from "./known-paths.ts";
import { STATED_CONSENT } from "./mapper.ts";
import { stepsOf } from "./path.ts";

/** What a source has to read beside the payload. */
interface Surroundings {
  isLine?: boolean;
  hasDefaults?: boolean;
  /** Further names that it may be. */
  columns?: readonly string[];
}

const TRY_IT = "Try it on a payload with `cartwire routes test`.";
const INSTEAD_OF_COLUMN: Record<string, string> = {
  order_date: 'Use "created_at".',
  "line_items-line_number": "Use the row's own number, if it has one, as in `$default.LineNumber`.",
};

/** A shop may send more than we know of, so an unknown path is only a warning. */
export async function checkSource(
  path: Path,
  source: string,
  payload: PayloadKind | undefined,
  { isLine, hasDefaults, columns = [] }: Surroundings = {},
): Promise<Problem[]> {
  if (payload === "customer" && STATED_CONSENT.test(source)) {
    const remedy = "Remove it. Consent is sent by its own rules, and a copy would go stale.";
    return [{ path, cause: "a mapping cannot read a customer's consent", remedy }];
  }
  const isDotted = /^\w+(\.\w+)+$/.test(source);
  const steps = stepsOf(isDotted ? source.replaceAll(".", "-") : source);
  if (!steps) {
    const variables = [...(isLine ? ["line"] : []), ...(hasDefaults ? ["default"] : []), "canonical"];
    const remedy = "Write a path such as shipping_address-zip, or a JSONata expression.";
    return checkExpression(path, source, variables, remedy);
  }

  const warning = (cause: string, remedy: string): Problem[] => [{ path, cause, remedy, isWarning: true }];
  const name = steps.join("-");
  const sent = payload ? knownPaths(payload) : [];
  const known = [...columns, ...sent, ...(payload === "customer" ? [] : [ALLOCATED_DISCOUNT])];
  if (isDotted && isLine && steps[0] === "line_items") {
    const guess = suggest(name, known);
    return warning(
      `"${source}" is an expression over the whole payload, so each row gets the values of every line`,
      payload && guess.startsWith("Did you") ? guess : `Did you mean "${name}"?`,
    );
  }
  if (!payload || steps[0] === "data" || steps[0] === "transientData") return [];
  // An expression sees only what the shop sent.
  if ((isDotted ? sent : known).includes(name)) return [];
  if (!known.includes(name) && COMPUTED_ORDER_COLUMNS.some((column) => column === name))
    return warning(
      `only the order file works out "${name}", so it stays empty here unless your shop sends it`,
      INSTEAD_OF_COLUMN[name] ?? `Write the value as a constant, as in '"FRAACM"'.`,
    );

  const spelled = isDotted && !known.includes(name) ? sent.map((one) => one.replaceAll("-", ".")) : known;
  const guess = suggest(source, spelled);
  return warning(
    `no known ${payload} has "${source}", so it stays empty unless your shop sends it`,
    guess.startsWith("Did you") ? guess : TRY_IT,
  );
}

function checkOnceKey(at: Path, fields: FieldMapping, { onceKey }: Target): Problem[] {
  if (!onceKey || fields[onceKey] !== null) return [];
  const carries = (rule: FieldMapping[string]): boolean =>
    typeof rule === "string"
      ? rule.includes("$default") && rule.includes(onceKey)
      : rule?.renames === onceKey;
  if (Object.values(fields).some(carries)) return [];
  const cause = `without "${onceKey}", Marketing Cloud cannot refuse an event that is sent again, so a shopper can be mailed twice`;
  const remedy = "Keep it, or rename it, and make it the primary key of the entry data extension.";
  return [{ path: [...at, onceKey], cause, remedy, isWarning: true }];
}

export async function checkFields(
  at: Path,
  fields: FieldMapping | undefined,
  target: Target,
): Promise<Problem[]> {
  const problems = checkOnceKey(at, fields ?? {}, target);
  const surroundings = { isLine: target.isLine, hasDefaults: true };
  for (const [name, rule] of Object.entries(fields ?? {})) {
    const [path, refusal] = [[...at, name], refusalOf(target, name, rule)];
    if (refusal) problems.push({ path, cause: refusal, remedy: "Remove this entry." });
    else if (typeof rule === "string")
      problems.push(...(await checkSource(path, rule, target.payload, surroundings)));
    else {
      const meant = rule?.renames ?? name;
      if (target.defaults.includes(meant)) continue;
      const cause = `there is no field "${meant}" to ${rule ? "rename" : "drop"}`;
      problems.push({ path, cause, remedy: suggest(meant, target.defaults) });
    }
  }
  return problems;
}
