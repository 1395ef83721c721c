import type { Checkout } from "@cartwire/contracts";
import type { Journey, Sfmc } from "@cartwire/contracts/journeys";
import { applyFields, checkoutInput, type Mapper, mapFields, type Target, usable } from "@cartwire/mapping";
import { checkoutFields, checkoutLines } from "./checkout-fields.ts";
import type { Head } from "./fire-journey.ts";

const BLANK: Checkout = { id: "1", line_items: [{}] };

export const REMINDER_TARGETS: Record<"fields" | "lineFields", Target> = {
  fields: {
    payload: "checkout",
    onceKey: "checkout-id",
    defaults: Object.keys(checkoutFields(BLANK, undefined, "nested")),
  },
  lineFields: { payload: "checkout", isLine: true, defaults: checkoutLines(BLANK).flatMap(Object.keys) },
};

export async function reminderData(
  mapper: Mapper,
  settings: NonNullable<Sfmc["abandonedCheckout"]>,
  head: Head,
  checkout: Checkout,
  individualId?: string,
): Promise<Journey["data"]> {
  const input = checkoutInput(head, checkout);
  const lineFields = usable(settings.lineFields, REMINDER_TARGETS.lineFields);
  const places = checkoutLines(checkout).map((defaults, line) => ({ defaults, line }));
  const lineValues = await mapFields(mapper, input, lineFields, places);
  const lines = places.map(({ defaults, line }) => applyFields(defaults, lineFields, lineValues[line]));

  const fields = usable(settings.fields, REMINDER_TARGETS.fields);
  const data = checkoutFields(checkout, individualId, settings.lineItems, lines);
  const [values] = await mapFields(mapper, input, fields, [
    { defaults: { ...data, "checkout-id": checkout.id } },
  ]);
  return applyFields(data, fields, values);
}
