# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -ims
labels: [{ pairs: { app.kubernetes.io/name: ims }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-ims, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_IMS
