import { InputError } from "@cartwire/tables";

export type DecimalMark = "." | ",";

/** A sign as in `$` or `R$`, a code, or a common abbreviation. A cent's sign is none, since it changes the amount. */
const CURRENCY = `(?:[A-Z]{0,3}(?![¢￠])\\p{Sc}|${Intl.supportedValuesOf("currency").join("|")}|(?:kr|zł|Kč|Ft|S?Fr|lei|Rs|Rp|RM|R|TL|лв|руб|円|元)\\.?)`;
const CURRENCY_AT_AN_END = new RegExp(`^${CURRENCY}\\s*(?=[\\d.,])|(?<=[\\d–-])\\s?${CURRENCY}$`, "iu");

/** Without trailing zeros, so that equal amounts are equal text. */
export function plainAmount(text: string): string {
  return text
    .replace(/^0+(?=\d)/, "")
    .replace(/(\.\d*?)0*$/, "$1")
    .replace(/\.$/, "");
}

/** `1.234` is a thousand in one country and a price in dinars in another, so that is never guessed. */
export function amount(text: string, given: DecimalMark | undefined): string {
  const digits = text
    .replace(/^'/, "")
    .replace(/(?<=\d)[\s'’](?=\d{3}\b)/g, "")
    .replace(/^(?=[.,]\d)/, "0");
  if (!given && /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    throw new InputError("can be read in two ways; give --decimal . or --decimal ,");
  const mark =
    given ??
    (/^\d{1,3}(\.\d{3}){2,}$|,\d+$/.test(digits) && !/^\d{1,3}(,\d{2,3})+,\d{3}$/.test(digits) ? "," : ".");
  const [whole = "", fraction = "0", ...more] = digits.split(mark);
  // India groups by two above the thousands.
  const isWhole = (mark === "." ? /^(\d+|\d{1,3}(,\d{2,3})*,\d{3})$/ : /^(\d+|\d{1,3}(\.\d{3})+)$/).test(
    whole,
  );
  if (!isWhole || more.length > 0 || !/^\d+$/.test(fraction))
    throw new InputError("is not an amount like 12.50");
  const exact = `${whole.replace(/\D/g, "")}.${fraction}`;
  // Binary arithmetic leaves 19.99 as 19.990000000000002.
  return plainAmount(
    /(0{6}|9{6})\d{1,2}$/.test(fraction) && exact.length < 21 ? Number(exact).toFixed(6) : exact,
  );
}

export function currencyOf(text: string): string | undefined {
  return CURRENCY_AT_AN_END.exec(text)?.[0].trim();
}

/** The currency is dropped, and nothing is converted. */
export function money(text: string, mark: DecimalMark | undefined): string {
  return amount(text.replace(CURRENCY_AT_AN_END, "").replace(/(?<=\d[.,])[–-]{1,2}$/, "00"), mark);
}

export function integer(text: string, mark: DecimalMark | undefined): number {
  const digits = amount(text.replace(/^[-−+]/, ""), mark);
  if (!/^\d{1,9}$/.test(digits)) throw new InputError("is not a whole number of at most 9 digits");
  return /^[-−]/.test(text) ? -Number(digits) : Number(digits);
}
