import { isRecord, type Path, type Problem, suggest } from "@cartwire/contracts";

const FUNCTIONS =
  `abs append assert average base64decode base64encode boolean ceil clone contains count decodeUrl
  decodeUrlComponent distinct each encodeUrl encodeUrlComponent error eval exists filter floor formatBase
  formatInteger formatNumber fromMillis join keys length lookup lowercase map match max merge millis min not now
  number pad parseInteger power random reduce replace reverse round shuffle sift single sort split spread sqrt string
  substring substringAfter substringBefore sum toMillis trim type uppercase zip`.split(/\s+/);

const EVENT_VARIABLES = ["store", "event", "topic", "provider", "origin"];

type Node = Record<string, unknown>;

function nodesOf(tree: unknown): Node[] {
  const found = new Set([tree]);
  for (const node of found)
    if (typeof node === "object" && node !== null) for (const child of Object.values(node)) found.add(child);
  return [...found].filter(isRecord);
}

function nameOf(node: unknown, type = "variable"): string[] {
  return isRecord(node) && node.type === type ? [String(node.value)] : [];
}

/** By `:=`, as a function's parameters, or with `@` and `#`. */
function namesBoundBy(node: Node): unknown[] {
  if (node.type === "bind") return nameOf(node.lhs);
  if (node.type === "lambda") return [node.arguments].flat().flatMap((one) => nameOf(one));
  return node.type === "index" ? [node.value] : [node.focus, node.index];
}

/** JSONata takes an unknown variable for nothing, and finds an unknown function only when it gets there. */
function* unknownNames(tree: unknown, variables: string[]): Generator<Omit<Problem, "path">> {
  const nodes = nodesOf(tree);
  const known = new Set(["", "$", ...FUNCTIONS, ...variables, ...nodes.flatMap(namesBoundBy)]);
  const procedures = nodes.map(({ procedure }) => procedure).filter(isRecord);
  const called = procedures.flatMap((procedure) => nameOf(procedure));
  const written = (names: string[]): string[] => names.map((name) => `$${name}`);

  for (const name of new Set(nodes.flatMap((node) => nameOf(node)))) {
    if (known.has(name)) continue;
    const guess = suggest(`$${name}`, written(called.includes(name) ? FUNCTIONS : variables));
    if (!called.includes(name))
      yield { cause: `there is no variable $${name} here, so it gives nothing`, remedy: guess };
    else
      yield {
        cause: `there is no function $${name} in JSONata, so calling it fails`,
        remedy: guess.startsWith("Did you") ? guess : "Its functions are listed at https://docs.jsonata.org.",
      };
  }
  for (const name of new Set(procedures.flatMap(({ steps }) => nameOf([steps].flat()[0], "name"))))
    if (FUNCTIONS.includes(name))
      yield { cause: `"${name}" is a field, so calling it fails`, remedy: `Did you mean "$${name}"?` };
}

/** `variables` are those that it has beside the event's. */
export async function checkExpression(
  path: Path,
  source: string,
  variables: string[] = [],
  remedy = "Write it in JSONata.",
): Promise<Problem[]> {
  const { default: jsonata } = await import("jsonata");
  let tree: unknown;
  try {
    tree = jsonata(source).ast();
  } catch (error) {
    const { message, position } = error as { message: string; position: number };
    return [{ path, cause: `${message}, at character ${position}`, remedy }];
  }
  const unknown = [...unknownNames(tree, [...variables, ...EVENT_VARIABLES])];
  return unknown.map((problem) => ({ path, ...problem, isWarning: true }));
}
