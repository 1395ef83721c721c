import { PrivacyRequest, values } from "@cartwire/contracts";
import { z } from "zod";

// The topic is not signed. Each of these therefore takes only a body that Shopify would send for that very topic,
// so that a captured webhook cannot be turned into an erasure.

const { id } = values;
const orders = z.array(id).nullish();
const absent = z.never("belongs to another topic").optional();
const Shop = z.object({ shop_id: id, shop_domain: z.string() });
const OfCustomer = Shop.extend({ customer: PrivacyRequest.shape.customer.unwrap() });

function request(
  { shop_id, shop_domain, customer }: z.infer<typeof OfCustomer>,
  ids?: string[] | null,
): PrivacyRequest {
  return { id: customer.id ?? shop_id, shop_domain, customer, orders: ids ?? [] };
}

export const RedactCustomerPayload = OfCustomer.extend({
  orders_to_redact: orders,
  orders_requested: absent,
  data_request: absent,
}).transform((payload) => request(payload, payload.orders_to_redact));

export const DataRequestPayload = OfCustomer.extend({ orders_requested: orders }).transform((payload) =>
  request(payload, payload.orders_requested),
);

export const RedactShopPayload = Shop.extend({ customer: absent }).transform(
  ({ shop_id, shop_domain }): PrivacyRequest => ({ id: shop_id, shop_domain, orders: [] }),
);
