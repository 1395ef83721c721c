import { InputError } from "./input-error.ts";

/** What a formula that failed shows, in the common languages of spreadsheets, and a column too narrow for its value. */
const ERROR_VALUE =
  /^(#(N\/[ABD]|NV|I\/T|SAKNAS!|GETTING_DATA|Н\/Д)|#[¡¿]?(DIV\/0|DEEL\/0|VALUE|VALEUR|VALORE?|WERT|WAARDE|REF|RIF|BEZUG|VERW|NAME|NAAM|NOM|NOME|NOMBRE|N[UÚ]M|ZAHL|GETAL|NULL?O?|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|PYTHON|ERROR)[!?]|Err:\d{3}|#{4,})$/;

/** `="007"` is how an export keeps a spreadsheet from taking text for a number. */
const WRAPPED = /^=\s*(?:"((?:[^"]|"")*)"|(?:T|TRIM|CONCAT|CONCATENATE)\("((?:[^"]|"")*)"\))$/i;
const FORMULA = /^=\s*("|[\p{L}_][\p{L}\d_.]*[(!]|\$?[A-Z]{1,3}\$?\d+($|[-+*/&:])|[\d.]+\s*[-+*/]\s*\d)/u;

/** An export puts an apostrophe before what a spreadsheet would take for a formula. */
export function unguarded(text: string): string {
  return text.replace(/^'(?=[-+=@])/, "");
}

/** Whether a spreadsheet left an error or a formula here, in place of a value. */
export function isLeftover(text: string): boolean {
  return ERROR_VALUE.test(text) || FORMULA.test(text);
}

/**
 * A trimmed cell's text as it was before an export guarded it. Throws an `InputError`, whose message goes on from the
 * cell's name, if the value is lost.
 */
export function cellText(text: string): string {
  const wrapped = WRAPPED.exec(text);
  if (wrapped) return (wrapped[1] ?? wrapped[2] ?? "").replaceAll('""', '"').trim();
  if (ERROR_VALUE.test(text)) throw new InputError("is a spreadsheet's error, not a value");
  if (FORMULA.test(text)) throw new InputError("is a formula; save the file with its values");
  return unguarded(text);
}

/** A tool that took a column for numbers writes 7 as 7.0. */
export function withoutPointZero(text: string): string {
  return text.replace(/^([1-9]\d*)[.,]0$/, "$1");
}

/** Like `cellText`, for an id or a code, which may have been taken for a number. One that was guarded has not. */
export function codeText(text: string): string {
  if (WRAPPED.test(text)) return cellText(text);
  // `12E34` may well be a code. A rounded number has a decimal mark or a sign.
  if (/^'?\d([.,]\d+E[-+]?|E\+)\d+$/i.test(text))
    throw new InputError("has been rounded by a spreadsheet; export that column as text");
  return withoutPointZero(cellText(text)).replace(/^'(?=\d)/, "");
}
