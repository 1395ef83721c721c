# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -webhook-gateway
labels: [{ pairs: { app.kubernetes.io/name: webhook-gateway }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-webhook-gateway, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_WEBHOOK_GATEWAY
      - op: add
        path: /spec/template/spec/containers/0/lifecycle
        value: { preStop: { exec: { command: [sleep, "10"] } } }
      - op: add
        path: /spec/template/spec/topologySpreadConstraints
        value:
          - maxSkew: 1
            topologyKey: kubernetes.io/hostname
            whenUnsatisfiable: ScheduleAnyway
            labelSelector: { matchLabels: { app.kubernetes.io/name: webhook-gateway } }
            matchLabelKeys: [pod-template-hash]
