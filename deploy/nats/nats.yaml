apiVersion: v1
kind: Service
metadata: { name: nats }
spec:
  clusterIP: None
  # The servers must find each other before any of them is ready.
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: nats }
  ports: [{ name: client, port: 4222 }, { name: cluster, port: 6222 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: nats }
spec:
  serviceName: nats
  replicas: 3
  podManagementPolicy: Parallel
  selector: { matchLabels: { app.kubernetes.io/name: nats } }
  template:
    metadata: { labels: { app.kubernetes.io/name: nats } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # So that the reloader can signal the server.
      shareProcessNamespace: true
      # Longer than the lame duck's two periods in nats.conf.
      terminationGracePeriodSeconds: 60
      securityContext:
        { runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000, seccompProfile: { type: RuntimeDefault } }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: DoNotSchedule
          labelSelector: { matchLabels: { app.kubernetes.io/name: nats } }
      containers:
        - name: nats
          image: nats:2.14-alpine
          args: [-c, /etc/nats/nats.conf]
          envFrom: [{ secretRef: { name: nats-passwords } }]
          env: [{ name: POD_NAME, valueFrom: { fieldRef: { fieldPath: metadata.name } } }]
          startupProbe: { httpGet: { path: /healthz, port: 8222 }, failureThreshold: 90 }
          readinessProbe: { httpGet: { path: "/healthz?js-server-only=true", port: 8222 } }
          livenessProbe: { httpGet: { path: "/healthz?js-enabled-only=true", port: 8222 }, periodSeconds: 30 }
          lifecycle: { preStop: { exec: { command: [nats-server, --signal, ldm=/run/nats/pid] } } }
          resources: { requests: { cpu: 500m, memory: 1Gi }, limits: { memory: 4Gi } }
          securityContext:
            { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: config, mountPath: /etc/nats }
            - { name: tls, mountPath: /etc/nats-tls, readOnly: true }
            - { name: pid, mountPath: /run/nats }
        - name: reloader
          image: nats:2.14-alpine
          command: [sh, /etc/nats/reload.sh]
          resources: { requests: { cpu: 5m, memory: 16Mi }, limits: { memory: 64Mi } }
          securityContext:
            { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            - { name: config, mountPath: /etc/nats }
            - { name: tls, mountPath: /etc/nats-tls, readOnly: true }
            - { name: pid, mountPath: /run/nats, readOnly: true }
      volumes:
        - { name: config, configMap: { name: nats } }
        - { name: tls, secret: { secretName: nats-tls } }
        - { name: pid, emptyDir: {} }
  volumeClaimTemplates:
    - apiVersion: v1
      kind: PersistentVolumeClaim
      metadata: { name: data }
      spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 100Gi } } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: nats }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: nats } }
