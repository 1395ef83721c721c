# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -webhook-adapter
labels: [{ pairs: { app.kubernetes.io/name: webhook-adapter }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-webhook-adapter, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_WEBHOOK_ADAPTER
