let spellings: Set<string>[] | undefined;

/** Its code and its signs, such as `USD`, `US$` and `$`. */
function spellingsOf(currency: string): Set<string> {
  const signs = (["symbol", "narrowSymbol"] as const).flatMap((currencyDisplay) =>
    new Intl.NumberFormat("en-001", { style: "currency", currency, currencyDisplay })
      .formatToParts(1)
      .flatMap(({ type, value }) => (type === "currency" ? value.toUpperCase() : [])),
  );
  return new Set([currency, ...signs]);
}

function mayBeOneCurrency(a: string, b: string): boolean {
  spellings ??= Intl.supportedValuesOf("currency").map(spellingsOf);
  return spellings.some((ofOne) => ofOne.has(a) && ofOne.has(b));
}

/** The currency signs of one file. Nothing is converted, so they should all mean the same. */
export class CurrencySigns {
  private readonly firstLines = new Map<string, number>();

  add(written: string | undefined, line: number): void {
    const sign = written?.normalize("NFKC").toUpperCase().replace(/\.$/, "");
    if (sign && !this.firstLines.has(sign)) this.firstLines.set(sign, line);
  }

  /** Names two lines whose currencies differ, if there are any. */
  warning(): string | undefined {
    const all = [...this.firstLines];
    for (const [index, [sign, line]] of all.entries()) {
      const other = all.slice(0, index).find(([earlier]) => !mayBeOneCurrency(earlier, sign));
      if (other)
        return `The file mixes currencies, with ${other[0]} on line ${other[1]} and ${sign} on line ${line}. Nothing is converted: every amount is taken to be in the shop's currency.`;
    }
    return undefined;
  }
}
