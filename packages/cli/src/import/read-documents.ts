import { type Document, surveyDatabase } from "@cartwire/catalog";
import { plainText, readBytes } from "@cartwire/commands/read-text";
import { isRecord, MEBIBYTE } from "@cartwire/contracts";
import { parseJson } from "@cartwire/providers";
import { describeError } from "@cartwire/runtime";
import { InputError, readRecords } from "@cartwire/tables";
import { FIELD_NAMES, kindOf, valueUnder } from "./recognise.ts";

const MAX_FILE_BYTES = 32 * MEBIBYTE;
const MAX_DOCUMENTS = 10_000;
/** A comment, or a line of mongoexport's log, which a terminal or `2>&1` mixes in. No line of JSON begins so. */
const REMARK = /^(\/\/|#|\d{4}-\d\d-\d\dT\S+\t).*/gm;

export interface Found {
  /** For a message: a file and line, or a collection and `_id`. */
  place: string;
  /** Undefined for text that is not a JSON document. */
  document?: Document;
  /** Why a table's row gives no document. */
  cause?: string;
}

/** mongoexport wraps ids and numbers, as in `{ "$oid": "…" }`. */
function unwrapped(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unwrapped);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value);
  const [only, other] = entries;
  if (only && !other && /^\$(oid|number\w+)$/.test(only[0])) return only[1];
  return Object.fromEntries(entries.map(([name, inner]) => [name, unwrapped(inner)]));
}

/** By default mongoexport writes a 64-bit number bare, so numbers are read as text. */
function parsed(text: string): unknown {
  const result = parseJson(Buffer.from(text), "exact");
  return result.ok ? unwrapped(result.value) : undefined;
}

/** A list, or one document after another, each beginning a line. One that is damaged costs only itself. */
function inJson(file: string, text: string): Found[] {
  const found = (place: string, value: unknown): Found => ({
    place,
    document: isRecord(value) ? value : undefined,
  });
  if (text.trimStart().startsWith("[")) {
    const list = parsed(text);
    if (!Array.isArray(list)) throw new InputError("it begins as a JSON list, and is not valid JSON");
    return list.map((value, index) => found(`${file}, document ${index + 1}`, value));
  }
  let line = 1;
  return text.split(/^(?=\{)/m).flatMap((part) => {
    const place = `${file}:${line}`;
    line += part.split("\n").length - 1;
    return part.trim() ? found(place, parsed(part)) : [];
  });
}

async function inTable(file: string, bytes: Buffer): Promise<Found[]> {
  const { names, rows } = await readRecords([bytes], { names: FIELD_NAMES });
  return rows.map(({ line, cells }) => {
    const place = `${file}:${line}`;
    const document: Document = Object.create(null);
    for (const [index, name] of names.entries()) {
      const cell = cells[index] ?? "";
      try {
        document[name] = cell.startsWith("[") ? (parsed(cell) ?? cell) : valueUnder(name, cell);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { place, cause: `${name} "${cell.slice(0, 40)}" ${error.message}` };
      }
    }
    return { place, document: { ...document } };
  });
}

async function inFile(file: string): Promise<Found[]> {
  try {
    const bytes = await readBytes(file, MAX_FILE_BYTES);
    const text = plainText(bytes, file).text.replace(REMARK, "");
    const found = /^\s*([[{]|$)/.test(text) ? inJson(file, text) : await inTable(file, bytes);
    if (found.length > MAX_DOCUMENTS) throw new InputError(`it has more than ${MAX_DOCUMENTS} documents`);
    return found;
  } catch (error) {
    throw error instanceof InputError ? new Error(error.at(file)) : error;
  }
}

async function inDatabase(url: string): Promise<Found[]> {
  const isWanted = (document: Document, collection: string): boolean =>
    collection === "middlewareInstantMessageService" || kindOf(document) !== undefined;
  const collections = await surveyDatabase(url, isWanted, MAX_DOCUMENTS + 1).catch((error: unknown) => {
    throw new Error(`Cannot read MongoDB: ${describeError(error)}`);
  });
  return [...collections].flatMap(([name, documents]) => {
    if (documents.length > MAX_DOCUMENTS)
      throw new Error(
        `The collection ${name} has more than ${MAX_DOCUMENTS} documents. Export the collections that you need, and import the files.`,
      );
    return documents.map((document) => ({ place: `${name}, _id ${document._id}`, document }));
  });
}

export function isDatabase(source: string): boolean {
  return /^mongodb(\+srv)?:\/\//.test(source);
}

/** `source` is a MongoDB URL, or a file in any form that mongoexport writes. */
export function readDocuments(source: string): Promise<Found[]> {
  return isDatabase(source) ? inDatabase(source) : inFile(source);
}
