# docs/guides/runbook.md has an entry for each.
groups:
  - name: cartwire
    rules:
      - alert: CartwireServiceDown
        # A job of its own, as in compose, or the production overlay's pods among all that are annotated.
        # A pod that is gone or cannot be placed has no series at all, so each service is also looked for.
        expr: |
          (up{job=~"cartwire.*"} or up{namespace="cartwire", app_kubernetes_io_part_of="cartwire"}) == 0
          or absent(up{job=~"cartwire.*"} or up{namespace="cartwire", app_kubernetes_io_part_of="cartwire"})
          or (
            # generated: services
            absent(up{namespace="cartwire", app_kubernetes_io_name="actito-adapter"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="agreements-validator"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="cdp-order-adapter"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="cdp-profile-adapter"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="cds-adapter"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="checkout-poller"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="console"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="file-processor"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="ims"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="live-feed"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="notifier"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="reconciler"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="router"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="s3-archive"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="sfmc-adapter"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="shopify-gateway"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="webhook-adapter"})
            or absent(up{namespace="cartwire", app_kubernetes_io_name="webhook-gateway"})
            # end: services
          ) and on () up{namespace="cartwire", app_kubernetes_io_part_of="cartwire"}
        for: 5m
        labels: { severity: page }
        annotations:
          summary: '{{ or $labels.pod $labels.instance $labels.app_kubernetes_io_name "Cartwire" }} cannot be scraped'
      - alert: CartwireNatsUnreachable
        expr: cartwire_nats_connected == 0
        for: 2m
        labels: { severity: page }
        annotations: { summary: "{{ $labels.instance }} has lost NATS" }
      - alert: CartwireWebhooksNotStored
        expr: sum(rate(cartwire_webhooks_total{result=~"cannot-store|internal-error"}[5m])) > 0
        for: 5m
        labels: { severity: page }
        annotations: { summary: "Webhooks are answered with 5xx" }
      - alert: CartwireOrderFileOverdue
        expr: max by (destination) (cartwire_order_files_overdue) > 0
        labels: { severity: page }
        annotations: { summary: "A file for {{ $labels.destination }} is near its deadline" }
      - alert: CartwireHealthUnknown
        expr: absent(time() - cartwire_health_judged_timestamp_seconds < 300)
        for: 5m
        labels: { severity: page }
        annotations: { summary: "No notifier is judging the system's health" }
      - alert: CartwireDataNotArriving
        expr: max by (kind, destination, store, part) (cartwire_attention{severity="critical", kind!="failing"}) > 0
        for: 15m
        labels: { severity: page }
        annotations:
          { summary: "{{ $labels.kind }}: {{ $labels.destination }} {{ $labels.store }} {{ $labels.part }}" }
      - alert: CartwireDestinationDown
        expr: max by (queue) (label_replace(cartwire_attention{severity="critical", kind="failing"}, "queue", "$1", "destination", "(.*)")) > 0
        for: 15m
        labels: { severity: ticket }
        annotations: { summary: "{{ $labels.queue }} is down" }
      - alert: CartwireNeedsAttention
        expr: max by (kind, destination, store, part) (cartwire_attention{severity="warning", kind!~"dead-letters|storage|paused"}) > 0
        for: 1h
        labels: { severity: ticket }
        annotations:
          { summary: "{{ $labels.kind }}: {{ $labels.destination }} {{ $labels.store }} {{ $labels.part }}" }
      - alert: CartwireBacklogHigh
        expr: sum by (queue) (max by (queue, consumer) (cartwire_backlog_messages{queue!="cart-recovery"})) > 1000
        for: 30m
        labels: { severity: ticket }
        annotations: { summary: "{{ $labels.queue }} has a lasting backlog" }
      - alert: CartwireDeadLetters
        expr: sum by (queue, reason) (increase(cartwire_dead_letters_total[1h])) > 0
        labels: { severity: ticket }
        annotations: { summary: "{{ $labels.queue }} has new dead letters for {{ $labels.reason }}" }
      - alert: CartwireStorageFilling
        expr: min by (name) (cartwire_storage_days_left{when_full="work-waits"}) <= 14
        for: 1h
        labels: { severity: ticket }
        annotations: { summary: "{{ $labels.name }} will be full within two weeks" }
