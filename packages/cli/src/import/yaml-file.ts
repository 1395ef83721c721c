import type { Document } from "@cartwire/catalog";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import { MEBIBYTE } from "@cartwire/contracts";
import { isSeq, type Node, parseDocument, visit, type Document as Yaml } from "yaml";

export async function readBase(file: string | undefined): Promise<Yaml> {
  const text =
    file &&
    (await readBytes(file, 8 * MEBIBYTE)
      .then((bytes) => plainText(bytes, file).text)
      .catch((error: Error) => {
        throw new Error(`${file}: ${error.message}`);
      }));
  // As `config check` reads it, so that 00123 and NO are written back as they were.
  const yaml = parseDocument(text?.trim() ? text : "stores: []", { schema: "failsafe", merge: true });
  if (yaml.errors.length > 0)
    throw new Error(`${file} is not valid YAML. \`cartwire config check\` says where.`);
  return yaml;
}

function unescaped(_key: unknown, value: unknown): unknown {
  return typeof value === "string" ? value.replaceAll("$${", () => "${") : value;
}

export function listIn(yaml: Yaml, path: string[]): Document[] {
  const list = path.reduce(
    (node, key) => node?.[key],
    yaml.toJS({ maxAliasCount: 20_000, reviver: unescaped }),
  );
  return Array.isArray(list) ? list : [];
}

/** Text stays text: none is taken for a variable, a number or a missing value. Only a secret's placeholder is a variable. */
function nodeOf(yaml: Yaml, entry: Document): Node {
  const node = yaml.createNode(
    JSON.parse(JSON.stringify(entry, (_, value) => (typeof value === "boolean" ? `${value}` : value))),
  );
  visit(node, {
    Pair: (_, { key }) => (String(key) === "webhookSecrets" ? visit.SKIP : undefined),
    Scalar(_, scalar) {
      scalar.value = String(scalar.value).replaceAll("${", () => "$${");
      if (/^(~|null|[\d.e+-]*)$/i.test(String(scalar.value))) scalar.type = "QUOTE_DOUBLE";
    },
  });
  return node;
}

export function append(yaml: Yaml, path: string[], entries: Document[]): void {
  if (entries.length === 0) return;
  if (path.length > 1 && !yaml.getIn(path.slice(0, 1))) yaml.setIn(path.slice(0, 1), yaml.createNode({}));
  if (!isSeq(yaml.getIn(path)) || listIn(yaml, path).length === 0) yaml.setIn(path, yaml.createNode([]));
  for (const entry of entries) yaml.addIn(path, nodeOf(yaml, entry));
}
