# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -console
labels: [{ pairs: { app.kubernetes.io/name: console }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-console, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_CONSOLE
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 100m, memory: 256Mi }, limits: { memory: 1Gi } }
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: { name: CARTWIRE_INDEX_DIR, value: /cache }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: cache, mountPath: /cache }
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: cache, emptyDir: {} }
