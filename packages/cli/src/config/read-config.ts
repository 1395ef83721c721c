import { dirname } from "node:path";
import { note } from "@cartwire/commands/output";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import {
  Config,
  type Environment,
  formatPath,
  MEBIBYTE,
  type Path,
  type Problem,
  shapeOf,
} from "@cartwire/contracts";
import type { InputError } from "@cartwire/tables";
import { checkWhole } from "./check-whole.ts";
import { isOwedTo } from "./credentials.ts";
import { explainIssue } from "./explain-issue.ts";
import { ValueResolver } from "./resolve-values.ts";
import { type Located, YamlSource } from "./yaml-source.ts";

const MAX_CONFIG_BYTES = 8 * MEBIBYTE;
const MAX_PROBLEMS_SHOWN = 50;

function describeProblems(file: string, problems: Located[], kind = ""): string {
  const shown = problems
    .slice(0, MAX_PROBLEMS_SHOWN)
    .map(
      ({ line, key, cause, remedy }) =>
        `${file}:${line}: ${kind}${key ? `${key}: ` : ""}${cause}\n  ${remedy}`,
    );
  const more = problems.length - shown.length;
  return [...shown, ...(more > 0 ? [`And ${more} more.`] : [])].join("\n");
}

export class ConfigError extends Error {
  constructor(
    readonly file: string,
    readonly problems: Located[],
  ) {
    super(describeProblems(file, problems));
  }
}

export async function readConfig(file: string, environment: Environment): Promise<Config> {
  return (await readConfigFile(file, environment)).config;
}

/** For a command that calls nobody: each credential gets a dummy value, and its variable or file is not read. */
export async function readWithoutCredentials(file: string, environment: Environment): Promise<Config> {
  return (await readConfigFile(file, environment, [], { needsCredentials: false })).config;
}

export interface ConfigFile {
  config: Config;
  /** What the file itself says, without defaults. */
  given: unknown;
  /** A path with the keys that the file has for it, such as `privateKeyFile`. */
  spell(path: Path): Path;
}

/**
 * Reads and checks a configuration file. Throws a `ConfigError` with every problem that it can see. `foreign` are the
 * journeys that the system has beside the file's.
 */
export async function readConfigFile(
  file: string,
  environment: Environment,
  foreign: Config["instantMessages"] = [],
  { needsCredentials = true } = {},
): Promise<ConfigFile> {
  const { source, tree } = await parse(file);
  const shape = shapeOf(Config);
  const resolver = new ValueResolver(dirname(file), environment, needsCredentials);
  const value = await resolver.resolve(tree ?? {}, shape, []);
  const parsed = Config.safeParse(value);

  const problems = [...resolver.problems];
  const reported = new Set(resolver.explained.map(formatPath));
  for (const issue of parsed.error?.issues ?? []) {
    const problem = explainIssue(issue, { shape, value });
    if (!reported.has(formatPath(problem.path))) problems.push(problem);
    reported.add(formatPath(problem.path));
  }
  const whole = parsed.success && problems.length === 0 ? await checkWhole(parsed.data, foreign) : undefined;
  const isReal = ({ path }: Problem): boolean => !resolver.dummies.some((dummy) => isOwedTo(dummy, path));
  problems.push(...(whole?.problems.filter(isReal) ?? []));
  if (!parsed.success || problems.length > 0) throw new ConfigError(file, locate(source, problems));

  const warnings = locate(source, whole?.warnings.filter(isReal) ?? []);
  if (warnings.length > 0) note(describeProblems(file, warnings, "warning: "));
  return { config: parsed.data, given: value, spell: (path) => source.find(path).path };
}

function locate(source: YamlSource, problems: Problem[]): Located[] {
  const located = problems.map(({ path, ...problem }) => {
    const found = source.find(path);
    return { line: found.line, key: formatPath(found.path), ...problem };
  });
  return located.sort((a, b) => a.line - b.line);
}

async function parse(file: string): Promise<{ source: YamlSource; tree: unknown }> {
  const unreadable = (cause: string, remedy: string, line = 1): ConfigError =>
    new ConfigError(file, [{ line, key: "", cause, remedy }]);
  const bytes = await readBytes(file, MAX_CONFIG_BYTES).catch((error: Error) => {
    throw unreadable(error.message, "Give the path of a configuration file. `cartwire init` writes one.");
  });
  let decoded: ReturnType<typeof plainText>;
  try {
    decoded = plainText(bytes, file);
  } catch (error) {
    throw unreadable(
      (error as InputError).message,
      "Save the file as UTF-8 text.",
      (error as InputError).line,
    );
  }

  const source = new YamlSource(decoded.text);
  const syntaxError = source.syntaxError();
  if (syntaxError) throw new ConfigError(file, [syntaxError]);
  try {
    return { source, tree: source.value() };
  } catch (error) {
    throw unreadable(
      (error as Error).message,
      "Check its anchors and aliases, and quote a value that starts with *.",
    );
  }
}
