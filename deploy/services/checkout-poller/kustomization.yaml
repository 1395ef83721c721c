# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -checkout-poller
labels: [{ pairs: { app.kubernetes.io/name: checkout-poller }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-checkout-poller, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_CHECKOUT_POLLER
