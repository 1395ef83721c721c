# Three stores of one brand, with a CDP, Marketing Cloud and alerts. README.md in this folder explains each part.
# ${NAME} reads an environment variable. Paths are relative to this file.

stores:
  - id: acme-fr
    domain: acme-example-fr.myshopify.com
    webhookSecrets: ["${FR_WEBHOOK_SECRET}"]
    brandOrgCode: FRAACM
    marketCode: FRA
    languageCode: FRE
    vendor: Acme
    txnSourceCode: FRAACMSHOPTXN
    customerAccountSource: FRAACMSHOPCUST
    shippingAccountSource: FRAACMSHOPSHIP
    orderFilePrefix: ACME_FR_ORDER_FRAACM_SHOPIFY
    liveSince: "2026-03-02T06:00:00Z"
    testOrders: skip
    admin:
      clientId: ${FR_CLIENT_ID}
      clientSecret: ${FR_CLIENT_SECRET}
    agreements:
      - { businessId: ST-TC-FR-fr-Acme-terms, revisionId: terms-fr-1, mandatory: true, acceptedWhen: always }
      - { businessId: ST-CP-FR-fr-Acme-news, revisionId: news-fr-1, acceptedWhen: emailConsent }

  - id: acme-es
    domain: acme-example-es.myshopify.com
    webhookSecrets: ["${ES_WEBHOOK_SECRET}"]
    brandOrgCode: ESPACM
    marketCode: ESP
    languageCode: SPA
    vendor: Acme
    txnSourceCode: ESPACMSHOPTXN
    customerAccountSource: ESPACMSHOPCUST
    shippingAccountSource: ESPACMSHOPSHIP
    orderFilePrefix: ACME_ES_ORDER_ESPACM_SHOPIFY
    liveSince: "2026-03-02T06:00:00Z"
    testOrders: skip
    admin:
      clientId: ${ES_CLIENT_ID}
      clientSecret: ${ES_CLIENT_SECRET}
    agreements:
      - { businessId: ST-TC-ES-es-Acme-terms, revisionId: terms-es-1, mandatory: true, acceptedWhen: always }
      - { businessId: ST-CP-ES-es-Acme-news, revisionId: news-es-1, acceptedWhen: emailConsent }

  - id: acme-de
    provider: woocommerce
    domain: shop.example.com
    webhookSecrets: ["${DE_WEBHOOK_SECRET}"]
    brandOrgCode: DEUACM
    marketCode: DEU
    languageCode: GER
    vendor: Acme
    txnSourceCode: DEUACMWOOTXN
    customerAccountSource: DEUACMWOOCUST
    shippingAccountSource: DEUACMWOOSHIP
    orderFilePrefix: ACME_DE_ORDER_DEUACM_WOO
    liveSince: "2026-03-02T06:00:00Z"
    testOrders: skip
    admin:
      clientId: ${DE_CLIENT_ID}
      clientSecret: ${DE_CLIENT_SECRET}
    agreements:
      - { businessId: ST-TC-DE-de-Acme-terms, revisionId: terms-de-1, mandatory: true, acceptedWhen: always }
      - { businessId: ST-CP-DE-de-Acme-news, revisionId: news-de-1, acceptedWhen: emailConsent }

destinations:
  # One encrypted file of orders per store and day.
  - id: cdp-orders
    type: cdp-order-file
    cutoffUtc: "15:00"
    deadlineUtc: "19:30"
    pgpPublicKeyFile: cdp.asc
    sftp:
      host: sftp.cdp.example.com
      username: acme
      privateKeyFile: sftp_key
      hostKeys: ["${SFTP_HOST_KEY}"]

  # Each customer's profile. Once it is written, the customer is handed to instant-messages.
  - id: cdp-profiles
    type: cdp-profile
    url: https://api.cdp.example.com
    clientId: ${CDP_CLIENT_ID}
    clientSecret: ${CDP_CLIENT_SECRET}
    username: ${CDP_USER}
    password: ${CDP_PASSWORD}
    afterDelivery: instant-messages

  # Decides which sign-ups and paid orders start a journey.
  - id: instant-messages
    type: ims
    profiles: cdp-profiles
    sfmc: marketing-cloud

  # Starts those journeys, and the reminders of abandoned checkouts.
  - id: marketing-cloud
    type: sfmc
    authUrl: https://auth.marketing.example.com
    clientId: ${SFMC_CLIENT_ID}
    clientSecret: ${SFMC_CLIENT_SECRET}
    abandonedCheckout:
      profiles: cdp-profiles
      knownContactEvent: APIEvent-checkout-known
      unknownContactEvent: APIEvent-checkout-unknown

routes:
  - { events: [order.*], to: cdp-orders }
  - { events: [order.*], to: instant-messages }
  - { events: [customer.*], to: cdp-profiles }
  - { events: [checkout.abandoned], stores: [acme-fr, acme-es], to: marketing-cloud }

# Each store has one journey for its sign-ups, and one for its orders.
instantMessages:
  - { accountSource: FRAACMSHOPCUST, entityType: PROFILE, isCDPTarget: true, APIEvent: APIEvent-welcome-fr }
  - accountSource: FRAACMSHOPTXN
    entityType: ORDER
    isCDPTarget: true
    APIEvent: APIEvent-order-fr
    dataExtensionKey: order-lines-fr
  - { accountSource: ESPACMSHOPCUST, entityType: PROFILE, isCDPTarget: true, APIEvent: APIEvent-welcome-es }
  - accountSource: ESPACMSHOPTXN
    entityType: ORDER
    isCDPTarget: true
    APIEvent: APIEvent-order-es
    dataExtensionKey: order-lines-es
  - { accountSource: DEUACMWOOCUST, entityType: PROFILE, isCDPTarget: true, APIEvent: APIEvent-welcome-de }
  - accountSource: DEUACMWOOTXN
    entityType: ORDER
    isCDPTarget: true
    APIEvent: APIEvent-order-de
    dataExtensionKey: order-lines-de

agreements:
  ldsUrl: https://lds.example.com
  refuseUnknownSources: true
  accountSources:
    - accountSource: FRAACMSHOPCUST
      required: [{ businessId: ST-TC-FR-fr-Acme-terms, mandatory: true }]
    - accountSource: ESPACMSHOPCUST
      required: [{ businessId: ST-TC-ES-es-Acme-terms, mandatory: true }]
    - accountSource: DEUACMWOOCUST
      required: [{ businessId: ST-TC-DE-de-Acme-terms, mandatory: true }]

alerts:
  smtpUrl: ${SMTP_URL}
  from: cartwire@example.com
  to: [ops@example.com]
  consoleUrl: https://cartwire.example.com
