# Generated from the services' declarations by `npm run generate`.
# KEDA scales on what is ready to be handled. More replicas would not help with parked messages.
# A connected service without a queue counts as zero. No answer at all is an error, and the replicas stay as they are.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-agreements-validator, labels: { app.kubernetes.io/name: agreements-validator } }
spec:
  scaleTargetRef: { name: cartwire-agreements-validator }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-agreements-validator-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-agreements-validator-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-cdp-order-adapter, labels: { app.kubernetes.io/name: cdp-order-adapter } }
spec:
  scaleTargetRef: { name: cartwire-cdp-order-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-cdp-order-adapter-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-cdp-order-adapter-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-cdp-profile-adapter, labels: { app.kubernetes.io/name: cdp-profile-adapter } }
spec:
  scaleTargetRef: { name: cartwire-cdp-profile-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-cdp-profile-adapter-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-cdp-profile-adapter-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-cds-adapter, labels: { app.kubernetes.io/name: cds-adapter } }
spec:
  scaleTargetRef: { name: cartwire-cds-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-cds-adapter-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-cds-adapter-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-ims, labels: { app.kubernetes.io/name: ims } }
spec:
  scaleTargetRef: { name: cartwire-ims }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-ims-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-ims-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-router, labels: { app.kubernetes.io/name: router } }
spec:
  scaleTargetRef: { name: cartwire-router }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-router-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-router-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-webhook-adapter, labels: { app.kubernetes.io/name: webhook-adapter } }
spec:
  scaleTargetRef: { name: cartwire-webhook-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: set-in-site.yaml
        query: >-
          sum(max by (queue, consumer) (cartwire_backlog_messages{namespace="cartwire", pod=~"cartwire-webhook-adapter-.*", consumer!="parked"}))
          or 0 * max(cartwire_nats_connected{namespace="cartwire", pod=~"cartwire-webhook-adapter-.*"} == 1)
        ignoreNullValues: "false"
        threshold: "500"
