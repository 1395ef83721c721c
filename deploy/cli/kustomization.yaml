# A pod that only waits, so that `kubectl exec` can run commands in it as the NATS user `operator`.
resources: [../service]
nameSuffix: -cli
labels: [{ pairs: { app.kubernetes.io/name: cli }, includeSelectors: true }]
# generated: image
images: [{ name: cartwire, newName: cartwire-cli, newTag: 0.1.0 }]
# end: image
patches:
  - target: { kind: Deployment }
    patch: |
      - { op: add, path: /spec/template/spec/containers/0/command, value: [sleep, infinity] }
      - { op: add, path: /spec/template/spec/containers/0/workingDir, value: /tmp }
      - { op: replace, path: /spec/template/spec/terminationGracePeriodSeconds, value: 1 }
      - { op: replace, path: /spec/template/spec/containers/0/resources/limits/memory, value: 1Gi }
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_OPERATOR
      - { op: replace, path: /spec/template/spec/containers/0/env/1, value: { name: NATS_USER, value: operator } }
      - { op: remove, path: /spec/template/metadata/annotations }
      - { op: remove, path: /spec/template/spec/containers/0/ports }
      - { op: remove, path: /spec/template/spec/containers/0/livenessProbe }
      - { op: remove, path: /spec/template/spec/containers/0/readinessProbe }
  - patch: "{ $patch: delete, apiVersion: v1, kind: Service, metadata: { name: cartwire } }"
  - patch: "{ $patch: delete, apiVersion: policy/v1, kind: PodDisruptionBudget, metadata: { name: cartwire } }"
