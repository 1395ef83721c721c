const DECIMAL = /^-?\d{1,40}(\.\d{1,20})?$/;

/** The exact sum, with as many decimals as the longest amount has. Undefined unless all are plain decimals. */
export function addMoney(amounts: string[]): string | undefined {
  if (!amounts.every((amount) => DECIMAL.test(amount))) return undefined;
  const parts = amounts.map((amount) => amount.split("."));
  const scale = parts.reduce((longest, [, decimals = ""]) => Math.max(longest, decimals.length), 0);
  const sum = parts.reduce(
    (total, [whole, decimals = ""]) => total + BigInt(whole + decimals.padEnd(scale, "0")),
    0n,
  );

  const digits = (sum < 0n ? -sum : sum).toString().padStart(scale + 1, "0");
  const unsigned = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return sum < 0n ? `-${unsigned}` : unsigned;
}
