import { type FieldMapping, type Path, type Problem, suggest } from "@cartwire/contracts";
import { refusalOf, type Target } from "./fields.ts";
import { knownPaths, type PayloadKind } from "./known-paths.ts";
import { STATED_CONSENT } from "./mapper.ts";
import { stepsOf } from "./path.ts";

export async function checkSyntax(
  path: Path,
  source: string,
  remedy = "Write it in JSONata.",
): Promise<Problem[]> {
  const { default: jsonata } = await import("jsonata");
  try {
    jsonata(source);
    return [];
  } catch (error) {
    const { message, position } = error as { message: string; position: number };
    return [{ path, cause: `${message}, at character ${position}`, remedy }];
  }
}

/** A shop may send more than we know of, so an unknown path is only a warning. `more` are names that are known too. */
export async function checkSource(
  path: Path,
  source: string,
  payload: PayloadKind | undefined,
  more: readonly string[] = [],
): Promise<Problem[]> {
  if (payload === "customer" && STATED_CONSENT.test(source)) {
    const remedy = "Remove it. Consent is sent by its own rules, and a copy would go stale.";
    return [{ path, cause: "a mapping cannot read a customer's consent", remedy }];
  }
  const isDotted = /^\w+(\.\w+)+$/.test(source);
  const steps = stepsOf(isDotted ? source.replaceAll(".", "-") : source);
  if (!steps)
    return checkSyntax(path, source, "Write a path such as shipping_address-zip, or a JSONata expression.");
  if (!payload || steps[0] === "data" || steps[0] === "transientData") return [];

  const known = [...more, ...knownPaths(payload)];
  const name = steps.join("-");
  if (known.includes(name)) return [];
  const spelled = isDotted ? known.map((one) => one.replaceAll("-", ".")) : known;
  const guess = suggest(source, spelled);
  const remedy = guess.startsWith("Did you") ? guess : "Try it on a payload with `cartwire routes test`.";
  const cause = `no known ${payload} has "${source}", so it stays empty unless your shop sends it`;
  return [{ path, cause, remedy, isWarning: true }];
}

export async function checkFields(
  at: Path,
  fields: FieldMapping | undefined,
  target: Target,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const [name, rule] of Object.entries(fields ?? {})) {
    const [path, refusal] = [[...at, name], refusalOf(target, name, rule)];
    if (refusal) problems.push({ path, cause: refusal, remedy: "Remove this entry." });
    else if (typeof rule === "string") problems.push(...(await checkSource(path, rule, target.payload)));
    else {
      const meant = rule?.renames ?? name;
      if (target.defaults.includes(meant)) continue;
      const cause = `there is no field "${meant}" to ${rule ? "rename" : "drop"}`;
      problems.push({ path, cause, remedy: suggest(meant, target.defaults) });
    }
  }
  return problems;
}
