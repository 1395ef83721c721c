# Generated from the services' declarations by `npm run generate`.
labels: [{ pairs: { cartwire/layer: services } }]
resources:
  - actito-adapter
  - agreements-validator
  - cdp-order-adapter
  - cdp-profile-adapter
  - cds-adapter
  - checkout-poller
  - console
  - file-processor
  - ims
  - live-feed
  - notifier
  - reconciler
  - router
  - s3-archive
  - sfmc-adapter
  - shopify-gateway
  - webhook-adapter
  - webhook-gateway
