# Generated from the services' declarations by `npm run generate`.
resources: [../../service, ../../files]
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
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: { name: TMPDIR, value: /cache }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: cache, mountPath: /cache }
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: cache, emptyDir: {} }
      - op: add
        path: /spec/template/spec/containers/0/volumeMounts/-
        value: { name: files, mountPath: /files }
      - op: add
        path: /spec/template/spec/volumes/-
        value: { name: files, persistentVolumeClaim: { claimName: cartwire } }
      - op: replace
        path: /spec/strategy
        value: { type: Recreate }
