global: { scrape_interval: 10s }
rule_files: [../monitoring/alerts.yaml]
scrape_configs:
  - job_name: cartwire
    static_configs:
      - targets:
          # generated: targets
          - actito-adapter:8081
          - agreements-validator:8081
          - cdp-order-adapter:8081
          - cdp-profile-adapter:8081
          - cds-adapter:8081
          - checkout-poller:8081
          - console:8081
          - file-processor:8081
          - ims:8081
          - live-feed:8081
          - notifier:8081
          - reconciler:8081
          - router:8081
          - s3-archive:8081
          - sfmc-adapter:8081
          - shopify-gateway:8081
          - webhook-adapter:8081
          - webhook-gateway:8081
          # end: targets
