# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -reconciler
labels: [{ pairs: { app.kubernetes.io/name: reconciler }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-reconciler, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_RECONCILER
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: { name: TMPDIR, value: /cache }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: cache, mountPath: /cache }
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: cache, emptyDir: {} }
