import { resolve } from "node:path";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import {
  type Environment,
  fieldsOf,
  isRecord,
  itemOf,
  type Path,
  type Problem,
  type Shape,
  suggest,
  variantsOf,
} from "@cartwire/contracts";
import { dummyCredential } from "./credentials.ts";

const MAX_KEY_FILE_BYTES = 128 * 1024;

/** Turns a file's text values into what the schema takes: variables filled in, key files read, types restored. */
export class ValueResolver {
  readonly problems: Problem[] = [];
  /** Places whose trouble is reported here already, so that the schema need not say that they are missing. */
  readonly explained: Path[] = [];
  /** Credentials that were not needed, and so were not read. */
  readonly dummies: Path[] = [];

  constructor(
    private readonly folder: string,
    private readonly environment: Environment,
    private readonly needsCredentials = true,
  ) {}

  async resolve(node: unknown, shape: Shape | undefined, path: Path): Promise<unknown> {
    if (!shape) return node;
    if (typeof node === "string")
      return typed(this.dummyFor(shape, path) ?? this.substitute(node, path), shape);
    if (isRecord(node)) return this.resolveFields(node, shape, path);
    if (!Array.isArray(node)) return node;
    const items: unknown[] = [];
    for (const [index, item] of node.entries())
      items.push(await this.resolve(item, itemOf(shape), [...path, index]));
    return items;
  }

  private async resolveFields(node: Record<string, unknown>, shape: Shape, path: Path): Promise<unknown> {
    const { additionalProperties: anyKey } = shape;
    const fields = anyKey
      ? Object.fromEntries(Object.keys(node).map((key) => [key, anyKey]))
      : fieldsOf(shape, node.type);
    if (!fields) return node;
    const known = new Map(Object.entries(fields));
    const fileKeys = [...known].filter(([, field]) => field.file).map(([key]) => `${key}File`);

    const result: Record<string, unknown> = {};
    for (const [key, value] of Object.entries(node)) {
      const place = [...path, key];
      if (known.has(key)) {
        // A key without a value is as good as none, except where null is a value.
        const takesNull = anyKey && variantsOf(anyKey).some(({ type }) => type === "null");
        if (value !== null || takesNull) result[key] = await this.resolve(value, known.get(key), place);
      } else if (fileKeys.includes(key)) {
        const inline = key.replace(/File$/, "");
        if (node[inline])
          this.problems.push({
            path: place,
            cause: `${inline} is given too`,
            remedy: "Keep one of the two.",
          });
        else if (value !== null) {
          const field = [...path, inline];
          result[inline] =
            this.dummyFor(known.get(inline) ?? {}, field) ?? (await this.readKeyFile(value, field));
        }
      } else {
        const remedy = suggest(key, [...known.keys(), ...fileKeys]);
        this.problems.push({ path: place, cause: "unknown key", remedy });
        this.explained.push([...path, /"(\w+?)(File)?"/.exec(remedy)?.[1] ?? key]);
      }
    }
    for (const [key, field] of known) {
      const given = result[key] ?? field.default;
      if (field.path && typeof given === "string" && given) result[key] = resolve(this.folder, given);
    }
    return result;
  }

  private dummyFor(shape: Shape, path: Path): string | undefined {
    const dummy = this.needsCredentials ? undefined : dummyCredential(shape);
    if (dummy !== undefined) this.dummies.push(path);
    return dummy;
  }

  private report(problem: Problem): void {
    if (!this.explained.includes(problem.path)) this.problems.push(problem);
    this.explained.push(problem.path);
  }

  private substitute(text: string, path: Path): string {
    return text.replace(/\$\$\{|\$\{([^}]*)\}/g, (_match, name: string | undefined) => {
      if (name === undefined) return "${";
      const value = Object.hasOwn(this.environment, name) ? this.environment[name] : undefined;
      if (value) return value;
      const isName = /^[A-Za-z_]\w*$/.test(name);
      this.report({
        path,
        cause: isName
          ? `the environment variable ${name} is not set`
          : "what stands in ${…} is not a variable's name",
        remedy: isName
          ? "Set it, or write the value here."
          : "Write ${NAME}, or $${ for these characters themselves.",
      });
      return "";
    });
  }

  /** A binary file, such as the output of `gpg --export`, is read as base64. */
  private async readKeyFile(name: unknown, path: Path): Promise<string | undefined> {
    const file = resolve(this.folder, this.substitute(String(name), path));
    try {
      const bytes = await readBytes(file, MAX_KEY_FILE_BYTES);
      // The first byte of a binary OpenPGP packet has its top bit set, and is none of a byte-order mark's.
      return /^[89abcd]/.test(bytes.toString("hex", 0, 1)) ? bytes.toString("base64") : plainText(bytes).text;
    } catch (error) {
      const cause = `cannot read ${file}: ${(error as Error).message}`;
      this.report({ path, cause, remedy: "Give a file's path, relative to this configuration file." });
      return undefined;
    }
  }
}

/** Text that is not of the wanted type stays text, for the schema to refuse. */
function typed(text: string, { type }: Shape): unknown {
  if ((type === "number" || type === "integer") && /^-?\d+(\.\d+)?$/.test(text.trim())) return Number(text);
  if (type === "boolean" && /^(true|false|yes|no|on|off)$/i.test(text)) return /^(true|yes|on)$/i.test(text);
  return text;
}
