apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: cartwire-webhooks
  annotations: { nginx.ingress.kubernetes.io/proxy-body-size: 8m }
spec:
  tls: [{ hosts: [hooks.example.com], secretName: cartwire-webhooks-tls }]
  rules:
    - host: hooks.example.com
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
