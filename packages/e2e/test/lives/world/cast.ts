const store = (id, brand) => ({ id, brand, customers: `${brand}CUST`, orders: `${brand}TXN` });

export const STORES = [store("fr", "FRA"), store("de", "DEU"), store("be", "BNL"), store("lu", "BNL")];
const [fr, de, be, lu] = STORES;

/** Shoppers come in pairs. The two of a pair have the same customer number, each in their own store. */
const PAIRS = [
  { names: ["Ann", "Abe"], stores: [fr, de], sameOrderIds: true },
  { names: ["Bea", "Ben"], stores: [fr, de], sameOrderIds: true },
  { names: ["Cleo", "Carl"], stores: [fr, de] },
  { names: ["Dora", "Dirk"], stores: [fr, de], sameAddress: true },
  { names: ["Eve", "Emil"], stores: [be, lu], sameOrderIds: true, sameBrand: true },
];

export const NAMES = PAIRS.flatMap(({ names }) => names);
export const pairOf = (name) => PAIRS.find(({ names }) => names.includes(name)).names;

/** Everybody, with ids and addresses that no other crowd has. A shopper's names all hold their `mark`. */
export function newCast(crowd) {
  const shoppers = PAIRS.flatMap(({ names, stores, ...traits }, pair) => {
    const id = (crowd * 10 + pair) * 1000 + 7_000_000;
    const twins = names.map((name, side) => ({
      name,
      ...traits,
      store: stores[side],
      id,
      account: `${stores[side].brand}_${id}`,
      mark: `${name}${crowd}x`,
      firstAddress: `${(traits.sameAddress ? "both" : name).toLowerCase()}.${crowd}@example.com`,
      firstOrderId: id + (traits.sameOrderIds ? 100 : 100 + 200 * side),
      orders: [],
      checkouts: [],
      delayed: [],
      acts: 0,
    }));
    return twins.map((shopper, side) => Object.assign(shopper, { twin: twins[1 - side] }));
  });
  return Object.fromEntries(shoppers.map((shopper) => [shopper.name, shopper]));
}
