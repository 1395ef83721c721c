rule_files: [../../../../deploy/monitoring/alerts.yaml]
tests:
  - interval: 1m
    input_series:
      - series: cartwire_attention{instance="a", kind="file-owed", severity="critical", destination="cdp"}
        values: 1x90
      - series: cartwire_attention{instance="b", kind="file-owed", severity="critical", destination="cdp"}
        values: 1x90
      - series: cartwire_attention{instance="a", kind="failing", severity="critical", destination="hook"}
        values: 1x90
      - series: cartwire_attention{instance="a", kind="poll-failing", severity="warning", store="fr", part="reconcile"}
        values: 1x90
      - series: cartwire_attention{instance="a", kind="paused", severity="warning", destination="hook"}
        values: 1x90
      # The notifier judges for half an hour, and any other service never does.
      - series: cartwire_health_judged_timestamp_seconds{instance="a"}
        values: 0+60x30 1800x60
      - series: cartwire_health_judged_timestamp_seconds{instance="router"}
        values: 0x90
    alert_rule_test:
      - { eval_time: 10m, alertname: CartwireDataNotArriving, exp_alerts: [] }
      - eval_time: 20m
        alertname: CartwireDataNotArriving
        exp_alerts:
          - exp_labels: { severity: page, kind: file-owed, destination: cdp }
            exp_annotations: { summary: "file-owed: cdp  " }
      - eval_time: 20m
        alertname: CartwireDestinationDown
        exp_alerts:
          - exp_labels: { severity: ticket, queue: hook }
            exp_annotations: { summary: hook is down }
      - eval_time: 70m
        alertname: CartwireNeedsAttention
        exp_alerts:
          - exp_labels: { severity: ticket, kind: poll-failing, store: fr, part: reconcile }
            exp_annotations: { summary: "poll-failing:  fr reconcile" }
      - { eval_time: 30m, alertname: CartwireHealthUnknown, exp_alerts: [] }
      - eval_time: 45m
        alertname: CartwireHealthUnknown
        exp_alerts:
          - exp_labels: { severity: page }
            exp_annotations: { summary: "No notifier is judging the system's health" }
