apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: cartwire-webhooks
  annotations: { nginx.ingress.kubernetes.io/proxy-body-size: 8m }
spec:
  ingressClassName: set-in-site.yaml
  tls: [{ hosts: [set-in-site.yaml], secretName: cartwire-webhooks-tls }]
  rules:
    - host: set-in-site.yaml
      http:
        paths:
          - {
              path: /webhooks/shopify,
              pathType: Prefix,
              backend: { service: { name: cartwire-shopify-gateway, port: { name: public } } },
            }
          - {
              path: /webhooks,
              pathType: Prefix,
              backend: { service: { name: cartwire-webhook-gateway, port: { name: public } } },
            }
          - {
              path: /feed,
              pathType: Prefix,
              backend: { service: { name: cartwire-live-feed, port: { name: public } } },
            }
