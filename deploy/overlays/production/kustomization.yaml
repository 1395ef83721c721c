namespace: cartwire
resources: [namespace.yaml, ../../shared, ../../services, ingress.yaml, scaling.yaml]
components: [../../site]
configMapGenerator:
  - name: cartwire-settings
    behavior: merge
    literals: [LOG_LEVEL=info]
replicas:
  - { name: cartwire-shopify-gateway, count: 3 }
  - { name: cartwire-webhook-gateway, count: 3 }
  - { name: cartwire-live-feed, count: 2 }
  - { name: cartwire-checkout-poller, count: 2 }
  - { name: cartwire-console, count: 2 }
  - { name: cartwire-file-processor, count: 1 }
  - { name: cartwire-notifier, count: 2 }
  - { name: cartwire-reconciler, count: 2 }
  - { name: cartwire-sfmc-adapter, count: 2 }
