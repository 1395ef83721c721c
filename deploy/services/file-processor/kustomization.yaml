# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -file-processor
labels: [{ pairs: { app.kubernetes.io/name: file-processor }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-file-processor, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_FILE_PROCESSOR
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 100m, memory: 256Mi }, limits: { memory: 1Gi } }
