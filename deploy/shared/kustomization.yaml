resources: [network-policies.yaml, ../nats]
configMapGenerator:
  - name: cartwire-settings
    # A fixed name, so that a service can be applied alone.
    options: { disableNameSuffixHash: true }
    literals:
      - NATS_SERVERS=nats-0.nats:4222,nats-1.nats:4222,nats-2.nats:4222
      - CARTWIRE_REPLICAS=3
