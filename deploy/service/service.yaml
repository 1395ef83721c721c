apiVersion: apps/v1
kind: Deployment
metadata: { name: cartwire }
spec:
  selector: { matchLabels: { app.kubernetes.io/part-of: cartwire } }
  strategy: { rollingUpdate: { maxUnavailable: 0, maxSurge: 1 } }
  template:
    metadata:
      labels: { app.kubernetes.io/part-of: cartwire }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8081" }
    spec:
      automountServiceAccountToken: false
      # Kubernetes would otherwise set variables that start with CARTWIRE_.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        { runAsNonRoot: true, runAsUser: 1000, fsGroup: 1000, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: service
          image: cartwire
          ports: [{ name: public, containerPort: 8080 }, { name: admin, containerPort: 8081 }]
          envFrom: [{ configMapRef: { name: cartwire-settings } }, { secretRef: { name: cartwire-secrets } }]
          env:
            - {
                name: NATS_PASSWORD,
                valueFrom: { secretKeyRef: { name: nats-passwords, key: set-per-service } },
              }
            - {
                name: NATS_USER,
                valueFrom: { fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/name']" } },
              }
            - { name: NATS_URL, value: "tls://$(NATS_USER):$(NATS_PASSWORD)@$(NATS_SERVERS)" }
            - { name: NODE_EXTRA_CA_CERTS, value: /etc/nats-ca/ca.crt }
          livenessProbe:
            {
              httpGet: { path: /healthz, port: admin },
              initialDelaySeconds: 10,
              timeoutSeconds: 5,
              failureThreshold: 6,
            }
          readinessProbe: { httpGet: { path: /readyz, port: admin }, periodSeconds: 5, timeoutSeconds: 5 }
          resources: { requests: { cpu: 50m, memory: 160Mi }, limits: { memory: 512Mi } }
          securityContext:
            { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false, capabilities: { drop: [ALL] } }
          volumeMounts:
            [{ name: tmp, mountPath: /tmp }, { name: nats-ca, mountPath: /etc/nats-ca, readOnly: true }]
      volumes:
        - { name: tmp, emptyDir: {} }
        - { name: nats-ca, secret: { secretName: nats-tls, items: [{ key: ca.crt, path: ca.crt }] } }
---
apiVersion: v1
kind: Service
metadata: { name: cartwire }
spec:
  selector: { app.kubernetes.io/part-of: cartwire }
  ports: [{ name: public, port: 8080 }, { name: admin, port: 8081 }]
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: cartwire }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/part-of: cartwire } }
