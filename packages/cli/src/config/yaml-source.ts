import type { Path, Problem } from "@cartwire/contracts";
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
} from "yaml";

export interface Located extends Omit<Problem, "path"> {
  line: number;
  key: string;
}

const SYNTAX_REMEDIES: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces.",
  DUPLICATE_KEY: "Keep one of the two.",
  MULTIPLE_DOCS: "Remove the `---` line.",
};

/** A YAML file in which every value is text, so that 00123, NO and 15:00 stay as they were typed. */
export class YamlSource {
  private readonly lines = new LineCounter();
  private readonly document: Document;

  constructor(text: string) {
    this.document = parseDocument(text, {
      schema: "failsafe",
      merge: true,
      lineCounter: this.lines,
      prettyErrors: false,
    });
  }

  /** Only the first: the later ones mostly follow from it. */
  syntaxError(): Located | undefined {
    const [error] = this.document.errors;
    if (!error) return undefined;
    const [offset] = error.pos;
    let key = "";
    visit(this.document, {
      Pair: (_, pair) => {
        if (isScalar(pair.key) && (pair.key.range?.[0] ?? 0) <= offset)
          key = String(pair.key.value).slice(0, 60);
      },
    });
    const remedy =
      SYNTAX_REMEDIES[error.code] ?? "Check the indentation, and quote a value that holds { } [ ] : or #.";
    // The parser quotes what it stumbled over, which may be a secret.
    const cause = `this is not valid YAML (${error.message.replace(/: ".*/s, "")})`;
    return { line: this.lines.linePos(offset).line, key, cause, remedy };
  }

  value(): unknown {
    visit(this.document, {
      Scalar: (role, node) => {
        if (role !== "key" && node.type === "PLAIN" && /^(|~|null)$/.test(String(node.value)))
          node.value = null;
      },
    });
    return this.document.toJS({ maxAliasCount: 20_000 });
  }

  /** The line of the deepest part of `path` that is in the file, and the path as it is spelled there. */
  find(path: Path): { line: number; path: Path } {
    const spelled = [...path];
    let node: unknown = this.document.contents;
    let mark = node;
    for (const [depth, step] of path.entries()) {
      if (isAlias(node)) node = node.resolve(this.document);
      if (isSeq(node)) {
        node = node.items[Number(step)];
        mark = node ?? mark;
        continue;
      }
      const pair = isMap(node)
        ? node.items.find(({ key }) => [step, `${step}File`].includes(String(key)))
        : undefined;
      if (!pair) break;
      spelled[depth] = String(pair.key);
      [mark, node] = [pair.key, pair.value];
    }
    return {
      line: Math.max(1, this.lines.linePos((isNode(mark) && mark.range?.[0]) || 0).line),
      path: spelled,
    };
  }
}
