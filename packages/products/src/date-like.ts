/** As spreadsheets shorten them in English, German, French, Spanish and Dutch. */
const MONTH =
  "(janv?|ene|feb|févr|mars?|mär|mrz|mrt|apr|avr|abr|may|mai|mei|jun|juin|jul|juil|aug|août|ago|sept?|oct|okt|nov|dec|déc|dez|dic)\\.?";
const DAY = "(0?[1-9]|[12]\\d|3[01])";
const YEAR = "(19|20)?\\d\\d";

const FORMS = [
  `${DAY}(-|/|\\. ?)${MONTH}([- ]${YEAR})?`,
  `${MONTH}-${YEAR}`,
  `${DAY}[-/.]${DAY}[-/.]${YEAR}`,
  `(19|20)\\d\\d[-/]${DAY}[-/]${DAY}`,
];
const DATE = new RegExp(`^(${FORMS.join("|")})([ T]0?0:00(:00)?)?$`, "i");

/** A spreadsheet saves the size `8-10` as `10-Aug`, and `2/3` as `02/03/2026`. */
export function looksLikeDate(text: string): boolean {
  return DATE.test(text);
}
