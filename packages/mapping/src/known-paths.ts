// The fields of Shopify's and WooCommerce's payloads, from their references and public samples. They only decide
// whether a path gets a warning. Braces hold the fields of an object, or of a list's entries.

export type PayloadKind = "order" | "customer" | "checkout";

const MONEY = "{ amount currency_code }";

/** Each amount, and the set that has it in both currencies. */
function amounts(names: string): string {
  return names.replace(/\w+/g, `$& $&_set { shop_money ${MONEY} presentment_money ${MONEY} }`);
}

const ADDRESS = `{ id customer_id default first_name last_name name company address1 address2 city province
  province_code zip country country_code country_name phone latitude longitude }`;
const PAIRS = "{ name value }";
const TAXES = `tax_lines { title rate channel_liable ${amounts("price")} }`;
const DISCOUNTS = `discount_allocations { discount_application_index ${amounts("amount")} }`;
const CONSENT = "{ state opt_in_level consent_updated_at consent_collected_from }";
const IDS = "id admin_graphql_api_id";

const CUSTOMER = `${IDS} created_at updated_at email phone first_name last_name state note tags locale currency
  verified_email multipass_identifier tax_exempt tax_exemptions orders_count total_spent last_order_id
  last_order_name accepts_marketing accepts_marketing_updated_at marketing_opt_in_level default_address ${ADDRESS}
  addresses ${ADDRESS} email_marketing_consent ${CONSENT} sms_marketing_consent ${CONSENT}`;

const ITEM = `${IDS} product_id variant_id sku title variant_title vendor quantity grams taxable gift_card
  requires_shipping fulfillment_service properties ${PAIRS} ${TAXES} ${DISCOUNTS} ${amounts("price")}`;
const DUTIES = `duties { ${IDS} harmonized_system_code country_code_of_origin shop_money ${MONEY}
  presentment_money ${MONEY} ${TAXES} ${amounts("price")} }`;
const LINE = `{ ${ITEM} name current_quantity fulfillable_quantity fulfillment_status product_exists
  variant_inventory_management sales_line_item_group_id attributed_staffs { id quantity } origin_location ${ADDRESS}
  ${DUTIES} ${amounts("total_discount pre_tax_price")} }`;
const SHIPPING = `id title code source phone carrier_identifier delivery_category requested_fulfillment_service_id
  is_removed ${TAXES} ${DISCOUNTS} ${amounts("price discounted_price current_discounted_price")}`;

const PURCHASE = `${IDS} name token cart_token email phone created_at updated_at closed_at currency
  presentment_currency customer_locale buyer_accepts_marketing taxes_included total_weight gateway note
  note_attributes ${PAIRS} landing_site referring_site source source_name source_identifier source_url device_id
  location_id user_id discount_codes { code amount type } ${TAXES} customer { ${CUSTOMER} }
  billing_address ${ADDRESS} shipping_address ${ADDRESS}
  ${amounts("subtotal_price total_line_items_price total_discounts total_tax total_price")}`;

const ORDER = `${PURCHASE} number order_number confirmation_number po_number reference contact_email processed_at
  cancelled_at cancel_reason confirmed financial_status fulfillment_status test tags app_id browser_ip checkout_id
  checkout_token order_status_url landing_site_ref payment_gateway_names processing_method duties_included
  estimated_taxes tax_exempt total_outstanding total_tip_received total_price_usd merchant_business_entity_id
  merchant_of_record_app_id returns line_item_groups company { id location_id }
  ${amounts(`current_subtotal_price current_total_discounts current_total_tax current_total_price current_shipping_price
    current_total_duties current_total_additional_fees original_total_duties original_total_additional_fees
    total_shipping_price total_cash_rounding_payment_adjustment total_cash_rounding_refund_adjustment`)}
  client_details { accept_language browser_height browser_ip browser_width session_hash user_agent }
  payment_details { avs_result_code credit_card_bin credit_card_company credit_card_number cvv_result_code }
  payment_terms { id due_in_days payment_terms_name payment_terms_type
    payment_schedules { id amount currency issued_at due_at completed_at } }
  discount_applications { type code title description value value_type allocation_method target_selection target_type }
  line_items ${LINE} shipping_lines { ${SHIPPING} }
  fulfillments { ${IDS} order_id name status shipment_status service location_id created_at updated_at receipt
    origin_address tracking_company tracking_number tracking_numbers tracking_url tracking_urls line_items ${LINE} }
  refunds { ${IDS} order_id user_id note restock created_at processed_at additional_fees ${DUTIES}
    ${amounts("total_duties total_additional_fees")}
    order_adjustments { id order_id refund_id kind reason ${amounts("amount tax_amount")} }
    refund_shipping_lines { id shipping_line_id shipping_line { ${SHIPPING} } ${amounts("subtotal_amount")} }
    refund_line_items { id line_item_id location_id quantity restock_type line_item ${LINE} ${amounts("subtotal total_tax")} }
    transactions { ${IDS} order_id parent_id payment_id user_id device_id location_id kind gateway status amount
      currency authorization error_code message receipt source_name test created_at processed_at } }`;

const CHECKOUT = `${PURCHASE} abandoned_checkout_url completed_at total_duties reservation_token
  buyer_accepts_sms_marketing sms_marketing_phone
  shipping_lines { ${SHIPPING} markup presentment_title original_shop_price applied_discounts }
  line_items { ${ITEM} key rank image_url line_price variant_price compare_at_price presentment_title
    presentment_variant_title applied_discounts origin_location_id destination_location_id }`;

const WOO_ADDRESS =
  "{ first_name last_name company address_1 address_2 city state postcode country email phone }";
const WOO_META = "meta_data { id key value display_key display_value }";
const WOO_COMMON = `date_created date_created_gmt date_modified date_modified_gmt billing ${WOO_ADDRESS}
  shipping ${WOO_ADDRESS} ${WOO_META}`;
const WOO_TOTALS = `total total_tax taxes { id total subtotal } ${WOO_META}`;

const WOO_ORDER = `${WOO_COMMON} parent_id status version order_key created_via cart_hash currency_symbol
  prices_include_tax discount_total discount_tax shipping_total shipping_tax cart_tax total customer_id
  customer_note customer_ip_address customer_user_agent payment_method payment_method_title payment_url
  transaction_id date_paid date_paid_gmt date_completed date_completed_gmt
  line_items { variation_id parent_name tax_class subtotal subtotal_tax image { id src } ${WOO_TOTALS} }
  shipping_lines { method_id method_title instance_id ${WOO_TOTALS} } fee_lines { id name tax_class tax_status ${WOO_TOTALS} }
  tax_lines { id rate_code rate_id rate_percent label compound tax_total shipping_tax_total }
  coupon_lines { id code discount discount_tax } refunds { reason total }`;

const OUTLINES: Record<PayloadKind, string> = {
  order: `${ORDER} ${WOO_ORDER}`,
  customer: `${CUSTOMER} ${WOO_COMMON} role username is_paying_customer avatar_url`,
  checkout: CHECKOUT,
};

/** Shortest first, so that a suggestion is the plainest path that fits. */
export function knownPaths(kind: PayloadKind): string[] {
  const paths: string[] = [];
  const parents: string[] = [];
  for (const token of OUTLINES[kind].split(/\s+/)) {
    if (token === "{") parents.push(paths.at(-1) ?? "");
    else if (token === "}") parents.pop();
    else paths.push([...parents.slice(-1), token].join("-"));
  }
  return paths.sort((a, b) => a.length - b.length);
}
