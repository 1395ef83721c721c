import { format, isDateFormat } from "numfmt";

export interface Cell {
  text: string;
  /** Why the text is not what was typed. It goes on from the cell's name. */
  fault?: string;
}

const BUILT_IN: Partial<Record<number, string>> = { 9: "0%", 10: "0.00%" };
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;

/** Grouping, decimals and an exponent only lay a number out. Zeros in front, and anything else, are part of a code. */
const ONLY_LAID_OUT = /^-?([1-9][\d,]*|0)?(\.\d*)?(E[-+]\d+)?$/;

/** `pattern` is a number format's code, or the number of a built-in one. */
export function numberCell(digits: string, pattern: string | number): Cell {
  const isDate =
    typeof pattern === "string"
      ? isDateFormat(pattern)
      : BUILT_IN_DATES.some(([first, last]) => pattern >= first && pattern <= last);
  if (isDate)
    return { text: digits, fault: "has been turned into a date; format the cell as text, and type it again" };
  const number = Number(digits);
  if (!(Math.abs(number) < 1e15))
    return {
      text: digits,
      fault:
        "has more than the 15 digits that a spreadsheet keeps; format the cell as text, and type it again",
    };

  const plain = String(Number(number.toPrecision(15)));
  const code = typeof pattern === "string" ? pattern : BUILT_IN[pattern];
  const shown = code ? format(code, number, { throws: false, invalid: plain }).trim() : plain;
  return { text: ONLY_LAID_OUT.test(shown) ? plain : shown };
}
