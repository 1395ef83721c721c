import Big from "big.js";
import { DateTime } from "luxon";

/** A value cannot be mapped. The message says what kind, and never quotes it. */
export class MappingError extends Error {}

/** By ISO 4217. Every other currency has two. */
const DECIMALS = {
  0: "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF",
  3: "BHD IQD JOD KWD LYD OMR TND",
};

function decimalsOf(currency = ""): number {
  const found = Object.entries(DECIMALS).find(([, codes]) =>
    codes.split(" ").includes(currency.toUpperCase()),
  );
  return Number(found?.[0] ?? 2);
}

export function decimal(text = "0"): Big {
  if (!/^-?\d{1,30}(\.\d{1,30})?(e[+-]?\d{1,2})?$/i.test(text))
    throw new MappingError("an amount is not a decimal number");
  return new Big(text);
}

export function sum(amounts: (string | undefined)[]): Big {
  return amounts.reduce((total, amount) => total.plus(decimal(amount)), decimal());
}

/** With the currency's decimals, and more only where the amount has them. */
export function money(amount: string | Big | undefined, currency: string | undefined): string | undefined {
  if (amount === undefined) return undefined;
  const exact = typeof amount === "string" ? decimal(amount) : amount;
  return exact.toFixed(Math.max(decimalsOf(currency), exact.toFixed().split(".")[1]?.length ?? 0));
}

/** For a sender whose amounts carry the dust of a division, and which shows and charges them rounded. */
export function roundedMoney(amount: string | undefined, currency: string | undefined): string | undefined {
  return amount === undefined ? undefined : money(decimal(amount).round(decimalsOf(currency)), currency);
}

export function fromMinorUnits(
  amount: string | Big | undefined,
  currency: string | undefined,
): string | undefined {
  if (amount === undefined) return undefined;
  if (!currency) throw new MappingError("an amount in minor units has no currency");
  return money(
    (typeof amount === "string" ? decimal(amount) : amount).div(10 ** decimalsOf(currency)),
    currency,
  );
}

/** ISO, SQL or JavaScript's own form. `zone` holds for a time that names none; this machine's never does. */
export function utcTime(text: string | undefined, zone = "UTC"): string | undefined {
  if (text === undefined) return undefined;
  const time = /^\d{4}-/.test(text)
    ? DateTime.fromISO(text.replace(" ", "T"), { zone })
    : DateTime.fromFormat(text.replace(/ \(.*/, ""), "EEE MMM d yyyy HH:mm:ss 'GMT'ZZZ", { locale: "en" });
  if (!time.isValid) throw new MappingError("a time is in no known form");
  return time.toUTC().toISO();
}

/** The last word is the last name. */
export function names(full: string | undefined): { first_name?: string; last_name?: string | null } {
  const words = full?.trim().split(/\s+/) ?? [];
  if (words.length === 0) return {};
  return words.length === 1
    ? { first_name: words[0], last_name: null }
    : { first_name: words.slice(0, -1).join(" "), last_name: words.at(-1) };
}
