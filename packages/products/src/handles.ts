/** As Shopify makes one: lower case, Latin letters without their accents, and a dash for whatever is between words. */
export function handleFrom(title: string): string {
  return title
    .normalize("NFKD")
    .replace(/(?<=[a-z])\p{M}+|['’"]/giu, "")
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, "-")
    .replace(/^[-_]+|-$/g, "");
}
