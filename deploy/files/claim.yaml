apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: cartwire }
spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 20Gi } } }
