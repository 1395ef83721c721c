import type { Store } from "@cartwire/contracts";
import { cellText, codeText } from "@cartwire/tables";

/** Each key of a store that a sheet can set, with the other names that its column goes by. */
export const COLUMNS = {
  id: [],
  domain: ["X-Shopify-Shop-Domain", "Shop domain"],
  brandOrgCode: [],
  marketCode: [],
  languageCode: [],
  vendor: [],
  txnSourceCode: ["txn_src_code"],
  customerAccountSource: ["Account_Source_Code Customer data", "acct_src_code_cust", "Account_Source_Code"],
  shippingAccountSource: ["Account_Source_Code Shipping data", "acct_src_code_ship", "Account_Source_Code"],
  orderFilePrefix: [],
  webhookSecrets: ["webhookSecret"],
} satisfies Partial<Record<keyof Store, string[]>>;
export type Key = keyof typeof COLUMNS;

export const COLUMN_NAMES = Object.entries(COLUMNS).flat(2);

/** A cell's value for a key. A secret may look like anything, and a vendor's name is no code. Throws an `InputError`. */
export function valueFor(key: string, text: string): string {
  if (key === "webhookSecrets" && !/^(="|#)/.test(text)) return text;
  return key === "vendor" ? cellText(text) : codeText(text);
}

/** The id and the file prefix of a store whose source names none. */
export function madeUpNames({ domain = "", brandOrgCode, id }: Partial<Record<Key, string>>): {
  id: string;
  orderFilePrefix: string;
} {
  const name =
    id ??
    domain
      .replace(/\.myshopify\.com$/, "")
      .replace(/[^a-z0-9]+/g, "-")
      .slice(0, 63);
  return {
    id: name,
    orderFilePrefix: `${name.toUpperCase()}_ORDER_${brandOrgCode?.replace(/[^\w.-]/g, "")}_SHOPIFY`,
  };
}
