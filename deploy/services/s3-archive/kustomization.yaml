# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -s3-archive
labels: [{ pairs: { app.kubernetes.io/name: s3-archive }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-s3-archive, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_S3_ARCHIVE
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 100m, memory: 256Mi }, limits: { memory: 1Gi } }
