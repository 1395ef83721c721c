# What differs from one cluster to the next. Both overlays read it, and it is not applied itself.
apiVersion: v1
kind: ConfigMap
metadata:
  name: site
  annotations: { config.kubernetes.io/local-config: "true" }
data:
  # What stands before /cartwire-router and the other images.
  registry: registry.example.com/shop
  # Where shops send their webhooks, and browsers find the live feed.
  host: hooks.example.com
  # One of `kubectl get ingressclass`.
  ingressClass: nginx
  # Where KEDA reads the backlogs.
  prometheus: http://prometheus-server.monitoring
