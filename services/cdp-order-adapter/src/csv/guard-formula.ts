const STARTS_FORMULA = /^([\t\r]|\s*[=+\-@＝＋－＠])/;
const NUMBER = /^[+-]?\d+([.,]\d+)?$/;
const PHONE = /^ *\+ ?\(?\d[\d ()./-]*((x|ext\.?) ?\d+)?$/i;
const DASHES = /^-+$/;

/** An apostrophe makes a spreadsheet show the text instead of running it. */
export function guardFormula(value: string): string {
  const harmless =
    !STARTS_FORMULA.test(value) || NUMBER.test(value) || PHONE.test(value) || DASHES.test(value);
  return harmless ? value : `'${value}`;
}
