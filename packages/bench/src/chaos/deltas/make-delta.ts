import type { Dice } from "../dice.ts";

const BRANDS = ["ACM", "BRV", "CRX"];
const ENTITIES = ["customer", "address"];
const HEADERS = ["ID", "NAME", "BRAND"];
const FIRST_DAY = Date.UTC(2020, 0, 1);
const DAY_MS = 86_400_000;

export interface MadeDelta {
  region: string;
  deltaDate: string;
  /** Text by path. */
  files: Record<string, string>;
  /** What must become of them, also by path. It is worked out here, with none of the product's code. */
  parts: Record<string, string>;
}

export const nameOf = ({ region, deltaDate }: Pick<MadeDelta, "region" | "deltaDate">): string =>
  `${region} ${deltaDate}`;

export const dateOf = (day: number): string =>
  new Date(FIRST_DAY + day * DAY_MS).toISOString().slice(0, 10).replaceAll("-", "");

export function regionBlock(id: string): object {
  const entities = ENTITIES.map((name) => ({ name, headers: HEADERS, splitBy: "BRAND" }));
  return { id, firstDelta: dateOf(0), entities };
}

export function makeDelta(dice: Dice, region: string, day: number): MadeDelta {
  const deltaDate = dateOf(day);
  const delta: MadeDelta = { region, deltaDate, files: {}, parts: {} };
  for (const entity of ENTITIES) {
    const name = `acme_${region}_${entity}_${deltaDate}120000.dat`;
    const rows = Array.from({ length: 1 + dice.below(300) }, (_, row) => [
      `${deltaDate}-${row}`,
      `Zoë, of ${region}'s ${entity} file`,
      BRANDS[dice.below(BRANDS.length)] as string,
    ]);
    delta.files[`${region}/${deltaDate}/${name}`] = [HEADERS, ...rows]
      .map((row) => `${row.join("|")}\n`)
      .join("");
    for (const brand of new Set(rows.map((row) => row[2]))) {
      const own = [HEADERS, ...rows.filter((row) => row[2] === brand)];
      delta.parts[`${region}/${deltaDate}/${brand}/${name}`] = own
        .map((row) => `"${row.join('","')}"\n`)
        .join("");
    }
  }
  return delta;
}
