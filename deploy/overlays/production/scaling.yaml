# KEDA scales on what is ready to be handled. More replicas would not help with parked messages.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-router }
spec:
  scaleTargetRef: { name: cartwire-router }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-router-.*", consumer!="parked"}))
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-agreements-validator }
spec:
  scaleTargetRef: { name: cartwire-agreements-validator }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-agreements-validator-.*", consumer!="parked"}))
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-cdp-order-adapter }
spec:
  scaleTargetRef: { name: cartwire-cdp-order-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-cdp-order-adapter-.*", consumer!="parked"}))
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-cdp-profile-adapter }
spec:
  scaleTargetRef: { name: cartwire-cdp-profile-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-cdp-profile-adapter-.*", consumer!="parked"}))
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-cds-adapter }
spec:
  scaleTargetRef: { name: cartwire-cds-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-cds-adapter-.*", consumer!="parked"}))
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-ims }
spec:
  scaleTargetRef: { name: cartwire-ims }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-ims-.*", consumer!="parked"}))
        threshold: "500"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: cartwire-webhook-adapter }
spec:
  scaleTargetRef: { name: cartwire-webhook-adapter }
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max by (queue, consumer) (cartwire_backlog_messages{pod=~"cartwire-webhook-adapter-.*", consumer!="parked"}))
        threshold: "500"
