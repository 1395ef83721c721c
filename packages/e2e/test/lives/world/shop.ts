import { sampleCheckout, sampleOrder } from "@cartwire/sandbox";
import { iso } from "../model/time.ts";
import { consentKey } from "./holdings.ts";

// A shopper's records as their shop has them, and the webhooks that Shopify sends of them.

export const NEVER_ASKED = { state: "not_subscribed", opt_in_level: null, consent_updated_at: null };

export const consent = (yes, at) => ({
  state: yes ? "subscribed" : "unsubscribed",
  opt_in_level: "single_opt_in",
  consent_updated_at: iso(at),
});

export const newPhone = ({ id, acts }) => `+336${id + acts}`;

/** Its phone is the doorman's, and has consented to nothing. */
function deliveryAddress({ first_name, last_name }) {
  const place = { address1: "1 Rue Haute", city: "Lyon", zip: "69001", country_code: "FR" };
  return { first_name, last_name, ...place, phone: "+33499999999" };
}

export function newCustomer({ id, mark }, email, at) {
  const names = { first_name: `${mark}First`, last_name: `${mark}Last` };
  return {
    id,
    created_at: iso(at),
    updated_at: iso(at),
    ...names,
    email,
    phone: null,
    state: "enabled",
    addresses: [],
    default_address: { id, ...deliveryAddress(names), default: true },
    email_marketing_consent: NEVER_ASKED,
    sms_marketing_consent: null,
  };
}

/** Since 2025 these webhooks carry no consent. */
export function customerWebhook(topic, { email_marketing_consent, sms_marketing_consent, ...body }) {
  return { topic, body };
}

export function consentWebhook(customer, channel) {
  const { id, email, phone } = customer;
  const stated = { [consentKey(channel)]: customer[consentKey(channel)] };
  return channel === "sms"
    ? { topic: "customers_marketing_consent/update", body: { id, phone, ...stated } }
    : {
        topic: "customers_email_marketing_consent/update",
        body: { customer_id: id, email_address: email, ...stated },
      };
}

export function mergeWebhook({ id }) {
  const body = {
    admin_graphql_api_customer_kept_id: `gid://shopify/Customer/${id + 999}`,
    admin_graphql_api_customer_deleted_id: `gid://shopify/Customer/${id}`,
    status: "completed",
  };
  return { topic: "customers/merge", body };
}

function buyer({ customer }, asGuest, at) {
  const { id, email, first_name, last_name } = customer;
  return {
    email,
    customer: asGuest ? null : { id, email, first_name, last_name },
    billing_address: deliveryAddress(customer),
    shipping_address: deliveryAddress(customer),
    created_at: iso(at),
    updated_at: iso(at),
  };
}

export function newOrder(shopper, asGuest, at) {
  const id = shopper.firstOrderId + shopper.orders.length;
  return sampleOrder(id, {
    ...buyer(shopper, asGuest, at),
    processed_at: iso(at),
    current_total_price: "39.70",
  });
}

/** One more tea, and no mug. */
export function edited({ line_items: [tea, mug] }) {
  const teas = tea.current_quantity + 1;
  return {
    line_items: [
      { ...tea, quantity: teas, current_quantity: teas },
      { ...mug, current_quantity: 0 },
    ],
    current_total_price: (teas * 9.9 + 4.9).toFixed(2),
  };
}

export function newCheckout(shopper, asGuest, at) {
  return sampleCheckout(shopper.firstOrderId + 100 + shopper.checkouts.length, buyer(shopper, asGuest, at));
}
