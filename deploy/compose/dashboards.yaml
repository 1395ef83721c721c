apiVersion: 1
providers:
  - { name: Cartwire, type: file, options: { path: /dashboards } }
