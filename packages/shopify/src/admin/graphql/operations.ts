// Every GraphQL document that Cartwire sends, but for the probes of access. Aliases give the fields their REST names. The page sizes keep each
// query under Shopify's limit of 1,000 points.

const PAGE = "pageInfo { hasNextPage endCursor }";

function money(alias: string, field: string, side = "shopMoney"): string {
  return `${alias}: ${field} { money: ${side} { amount currencyCode } }`;
}

const ADDRESS = `{ first_name: firstName last_name: lastName name company address1 address2 city province
  province_code: provinceCode zip country country_code: countryCodeV2 phone }`;

const ORDER_SUMMARY = `id created_at: createdAt updated_at: updatedAt cancelled_at: cancelledAt
  financial_status: displayFinancialStatus fulfillment_status: displayFulfillmentStatus name test
  currency: currencyCode ${money("total_price", "totalPriceSet")}
  ${money("current_total_price", "currentTotalPriceSet")}`;

const ORDER_FIELDS = `${ORDER_SUMMARY} order_number: number email phone note tags
  processed_at: processedAt closed_at: closedAt cancel_reason: cancelReason
  presentment_currency: presentmentCurrencyCode
  taxes_included: taxesIncluded buyer_accepts_marketing: customerAcceptsMarketing total_weight: totalWeight
  source_name: sourceName customer_locale: customerLocale cart_token: cartToken checkout_token: checkoutToken
  discount_codes: discountCodes payment_gateway_names: paymentGatewayNames
  note_attributes: customAttributes { name: key value }
  ${money("subtotal_price", "subtotalPriceSet")} ${money("total_discounts", "totalDiscountsSet")}
  ${money("total_tax", "totalTaxSet")}
  ${money("current_subtotal_price", "currentSubtotalPriceSet")} ${money("current_total_tax", "currentTotalTaxSet")}
  ${money("current_total_discounts", "currentTotalDiscountsSet")}
  tax_lines: taxLines { title rate ${money("price", "priceSet")} }
  customer { id first_name: firstName last_name: lastName defaultEmailAddress { emailAddress } }
  billing_address: billingAddress ${ADDRESS} shipping_address: shippingAddress ${ADDRESS}`;

const ORDER_LINE = `id sku title name vendor variant_title: variantTitle quantity current_quantity: currentQuantity
  taxable gift_card: isGiftCard requires_shipping: requiresShipping product { id } variant { id }
  ${money("price", "originalUnitPriceSet")} ${money("total_discount", "totalDiscountSet")}
  discount_allocations: discountAllocations { ${money("amount", "allocatedAmountSet")} }`;

const SHIPPING_LINE = `title code ${money("price", "originalPriceSet")}`;

const CUSTOMER_FIELDS = `id created_at: createdAt updated_at: updatedAt first_name: firstName last_name: lastName
  state tags verified_email: verifiedEmail default_address: defaultAddress ${ADDRESS}
  defaultEmailAddress { emailAddress state: marketingState opt_in_level: marketingOptInLevel consent_updated_at: marketingUpdatedAt }
  defaultPhoneNumber { phoneNumber smsMarketingConsent { state opt_in_level: optInLevel consent_updated_at: updatedAt } }`;

/** A checkout's amounts are what the shopper saw, as in REST. */
const shown = (alias: string, field: string): string => money(alias, field, "presentmentMoney");

const CHECKOUT_LINE = `sku title quantity product { id } image { url } ${shown("price", "originalUnitPriceSet")}`;

const WINDOW = "$query: String!, $after: String";

export const CHANGED_ORDERS = `query ChangedOrders(${WINDOW}) {
  page: orders(first: 150, after: $after, query: $query, sortKey: UPDATED_AT) { nodes { ${ORDER_SUMMARY} } ${PAGE} } }`;

export const ORDER = `query Order($id: ID!, $after: String) { resource: order(id: $id) { ${ORDER_FIELDS}
  shipping_lines: shippingLines(first: 20) { nodes { ${SHIPPING_LINE} } }
  line_items: lineItems(first: 50, after: $after) { nodes { ${ORDER_LINE} } ${PAGE} } } }`;

export const CHANGED_CUSTOMERS = `query ChangedCustomers(${WINDOW}) {
  page: customers(first: 100, after: $after, query: $query, sortKey: UPDATED_AT) { nodes { ${CUSTOMER_FIELDS} } ${PAGE} } }`;

export const CUSTOMER = `query Customer($id: ID!) { resource: customer(id: $id) { ${CUSTOMER_FIELDS} } }`;

export const CHECKOUTS = `query Checkouts(${WINDOW}) {
  page: abandonedCheckouts(first: 15, after: $after, query: $query, sortKey: CREATED_AT) { nodes {
    id name abandoned_checkout_url: abandonedCheckoutUrl created_at: createdAt updated_at: updatedAt
    completed_at: completedAt taxes_included: taxesIncluded discount_codes: discountCodes
    ${shown("subtotal_price", "subtotalPriceSet")} ${shown("total_discounts", "totalDiscountSet")}
    ${shown("total_line_items_price", "totalLineItemsPriceSet")} ${shown("total_price", "totalPriceSet")}
    ${shown("total_tax", "totalTaxSet")}
    customer { id first_name: firstName last_name: lastName defaultEmailAddress { emailAddress state: marketingState } }
    billing_address: billingAddress ${ADDRESS} shipping_address: shippingAddress ${ADDRESS}
    line_items: lineItems(first: 6) { nodes { ${CHECKOUT_LINE} } ${PAGE} }
  } ${PAGE} } }`;

export const CHECKOUT_LINES = `query CheckoutLines($id: ID!, $after: String) { resource: node(id: $id) {
  ... on AbandonedCheckout { line_items: lineItems(first: 100, after: $after) { nodes { ${CHECKOUT_LINE} } ${PAGE} } } } }`;

export const SCOPES = "query Scopes { currentAppInstallation { accessScopes { handle } } }";

export const SUBSCRIPTIONS = `query Subscriptions($after: String) {
  page: webhookSubscriptions(first: 100, after: $after) { nodes { topic uri } ${PAGE} } }`;

export const SUBSCRIBE = `mutation Subscribe($topic: WebhookSubscriptionTopic!, $uri: String!) {
  result: webhookSubscriptionCreate(topic: $topic, webhookSubscription: { uri: $uri, format: JSON }) { userErrors { message } } }`;

export const START_BULK = `mutation StartBulk($query: String!) {
  result: bulkOperationRunQuery(query: $query, groupObjects: false) { bulkOperation { id } userErrors { message } } }`;

export const BULK_STATUS = `query BulkStatus($id: ID!) {
  bulkOperation(id: $id) { status errorCode objectCount rootObjectCount fileSize url partialDataUrl } }`;

export const CUSTOMER_CONSENT = `query CustomerConsent($identifier: CustomerIdentifierInput!) {
  customer: customerByIdentifier(identifier: $identifier) { id email: defaultEmailAddress { state: marketingState at: marketingUpdatedAt } } }`;

export const SET_CONSENT = `mutation SetConsent($input: CustomerEmailMarketingConsentUpdateInput!) {
  result: customerEmailMarketingConsentUpdate(input: $input) { userErrors { message } } }`;

export const STAGE_UPLOAD = `mutation StageUpload($input: [StagedUploadInput!]!) {
  result: stagedUploadsCreate(input: $input) { stagedTargets { url parameters { name value } } userErrors { message } } }`;

export const START_BULK_MUTATION = `mutation StartBulkMutation($mutation: String!, $path: String!) {
  result: bulkOperationRunMutation(mutation: $mutation, stagedUploadPath: $path) { bulkOperation { id } userErrors { message } } }`;

export const SET_PRODUCT = `mutation SetProduct($identifier: ProductSetIdentifiers, $input: ProductSetInput!) {
  productSet(identifier: $identifier, input: $input) { userErrors { field message } } }`;

/** A bulk query takes no variables. Unless it sorts by what it filters on, it can time out in a large shop. */
export function bulkOrders(filter: string): string {
  return `{ orders(query: ${JSON.stringify(filter)}, sortKey: UPDATED_AT) { edges { node { ${ORDER_FIELDS}
    shippingLines { edges { node { __typename id ${SHIPPING_LINE} } } }
    lineItems { edges { node { __typename ${ORDER_LINE} } } } } } } }`;
}

export function bulkCustomers(filter: string): string {
  return `{ customers(query: ${JSON.stringify(filter)}, sortKey: UPDATED_AT) { edges { node { ${CUSTOMER_FIELDS} } } } }`;
}

export function bulkProducts(location: string | undefined): string {
  const stock = `inventoryLevel(locationId: ${JSON.stringify(location)}) { quantities(names: ["available"]) { quantity } }`;
  return `{ products { edges { node { id handle title descriptionHtml vendor productType status tags
    seo { title description } mediaCount { count }
    options { name linkedMetafield { namespace key } optionValues { name linkedMetafieldValue } }
    variants { edges { node { id position sku barcode price compareAtPrice taxable inventoryPolicy selectedOptions { value }
      inventoryItem { tracked requiresShipping unitCost { amount } measurement { weight { unit value } } ${location ? stock : ""} }
  } } } } } } }`;
}
