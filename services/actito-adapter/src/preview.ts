import { Checkout, Customer, familyOf, mainAddress, Order } from "@cartwire/contracts";
import { inputOf, type Mapper } from "@cartwire/mapping";
import { type Preview, type Sample, shown } from "@cartwire/runtime";
import { buyerOf, cartRecords, orderRecords, profileRow } from "./mapping.ts";
import { mapBuyer, mapRecords, profileValues, withOwnFields } from "./own-fields.ts";

export async function preview(
  mapper: Mapper,
  { store, destination, head, entity }: Sample,
): Promise<Preview[] | undefined> {
  if (destination.type !== "actito") return undefined;
  const family = familyOf(head.event);
  if (family === "customer") {
    const customer = Customer.parse(entity);
    const row = profileRow(destination, store, { ...customer, address: mainAddress(customer) });
    const values = await profileValues(mapper, destination, inputOf(head, customer), row);
    return [shown("this row in profiles", withOwnFields(destination, "profiles", row, values))];
  }

  const [order, checkout] = family === "order" ? [Order.parse(entity)] : [undefined, Checkout.parse(entity)];
  const purchase = order ?? (checkout as Checkout);
  const [input, buyer] = [inputOf(head, purchase), profileRow(destination, store, buyerOf(purchase))];
  const owner = buyer[destination.profileKey];
  if (!owner) return [{ what: `the buyer has no ${destination.profileKey}` }];
  const link = { [destination.profileKey]: owner };
  const records = order ? orderRecords(store, order, link) : cartRecords(store, purchase as Checkout, link);
  return [
    shown("this row in profiles, if the buyer is new", await mapBuyer(mapper, destination, input, buyer)),
    ...(await mapRecords(mapper, destination, input, records)).map(([table, row]) =>
      shown(`this row in ${table}`, row),
    ),
  ];
}
