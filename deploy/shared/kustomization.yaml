# What must be there before any service starts. Its label lets it be applied first.
resources: [network-policies.yaml, ../nats, ../cli]
labels: [{ pairs: { cartwire/layer: base } }]
configMapGenerator:
  # Its name ends in a hash of the settings, so a change restarts the pods that read them.
  - name: cartwire-settings
    options: { labels: { app.kubernetes.io/name: settings } }
    literals:
      - NATS_SERVERS=nats-0.nats:4222,nats-1.nats:4222,nats-2.nats:4222
      - CARTWIRE_REPLICAS=3
