# One replica of each service, no ingress, and a NATS that fits on one node.
namespace: cartwire-dev
resources: [namespace.yaml, ../../shared, ../../services]
components: [../../site]
configMapGenerator:
  - name: cartwire-settings
    behavior: merge
    literals: [LOG_LEVEL=debug, CARTWIRE_INBOX_MB=256, CARTWIRE_QUEUE_MB=64, CARTWIRE_STATE_MB=64]
patches:
  - target: { kind: StatefulSet }
    patch: |
      - { op: remove, path: /spec/template/spec/topologySpreadConstraints }
      - { op: replace, path: /spec/template/spec/containers/0/resources/requests, value: { cpu: 100m, memory: 256Mi } }
      - { op: replace, path: /spec/volumeClaimTemplates/0/spec/resources/requests/storage, value: 10Gi }
