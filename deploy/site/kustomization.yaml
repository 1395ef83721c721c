# Puts the values of site.yaml wherever an overlay needs them.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [site.yaml]
replacements:
  - source: { name: site, fieldPath: data.registry }
    targets:
      - select: { kind: Deployment, labelSelector: cartwire/layer }
        fieldPaths: ["spec.template.spec.containers.[name=service].image"]
        # An index below zero puts the value in front.
        options: { delimiter: /, index: -1 }
  - source: { name: site, fieldPath: data.host }
    targets:
      - select: { kind: Ingress, name: cartwire-webhooks }
        fieldPaths: [spec.rules.0.host, spec.tls.0.hosts.0]
  - source: { name: site, fieldPath: data.ingressClass }
    targets:
      - select: { kind: Ingress, name: cartwire-webhooks }
        fieldPaths: [spec.ingressClassName]
  - source: { name: site, fieldPath: data.prometheus }
    targets:
      - select: { kind: ScaledObject }
        fieldPaths: [spec.triggers.0.metadata.serverAddress]
