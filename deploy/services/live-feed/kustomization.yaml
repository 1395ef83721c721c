# Generated from the services' declarations by `npm run generate`.
resources: [../../service]
nameSuffix: -live-feed
labels: [{ pairs: { app.kubernetes.io/name: live-feed }, includeSelectors: true }]
images: [{ name: cartwire, newName: cartwire-live-feed, newTag: 0.1.0 }]
patches:
  - target: { kind: Deployment }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/env/0/valueFrom/secretKeyRef/key
        value: NATS_PASSWORD_LIVE_FEED
      - op: add
        path: /spec/template/spec/containers/0/lifecycle
        value: { preStop: { exec: { command: [sleep, "10"] } } }
      - op: add
        path: /spec/template/spec/topologySpreadConstraints
        value:
          - maxSkew: 1
            topologyKey: kubernetes.io/hostname
            whenUnsatisfiable: ScheduleAnyway
            labelSelector: { matchLabels: { app.kubernetes.io/name: live-feed } }
            matchLabelKeys: [pod-template-hash]
