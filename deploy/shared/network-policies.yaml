apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: cartwire-services }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/part-of: cartwire } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { cartwire/admin-access: "true" } } }]
      ports: [{ port: 8081 }]
  egress:
    - to: [{ podSelector: { matchLabels: { app.kubernetes.io/name: nats } } }]
      ports: [{ port: 4222 }]
    # DNS, MongoDB and an OTLP collector.
    - ports: [{ port: 53, protocol: UDP }, { port: 53 }, { port: 27017 }, { port: 4318 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: cartwire-webhooks }
spec:
  podSelector:
    matchExpressions:
      - key: app.kubernetes.io/name
        operator: In
        values:
          # generated: public
          - live-feed
          - shopify-gateway
          - webhook-gateway
          # end: public
  policyTypes: [Ingress]
  ingress: [{ ports: [{ port: 8080 }] }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: cartwire-partners }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/part-of: cartwire }
    matchExpressions:
      - key: app.kubernetes.io/name
        operator: NotIn
        values:
          # generated: inward
          - console
          - live-feed
          - router
          - shopify-gateway
          - webhook-gateway
          # end: inward
  policyTypes: [Egress]
  egress: [{ ports: [{ port: 443 }, { port: 22 }, { port: 465 }, { port: 587 }] }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: nats }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: nats } }
  policyTypes: [Ingress]
  ingress:
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/part-of: cartwire } } }]
      ports: [{ port: 4222 }]
    - from: [{ podSelector: { matchLabels: { app.kubernetes.io/name: nats } } }]
      ports: [{ port: 6222 }]
