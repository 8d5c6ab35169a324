# promtool test rules alerts-test.yml
rule_files:
  - alerts.yml

evaluation_interval: 1m

tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="almoneda", instance="a"}', values: 0x20}
    alert_rule_test:
      - alertname: AlmonedaDown
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda, instance: a}
            exp_annotations: {summary: "Prometheus cannot reach the gateway at a"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_ready{job="almoneda", instance="a"}', values: 0x20}
    alert_rule_test:
      - alertname: AlmonedaNotTakingBids
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda}
            exp_annotations: {summary: "No gateway of almoneda takes bids"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_store_failures_total{job="almoneda", instance="a"}', values: 0 0 1x18}
    alert_rule_test:
      - alertname: AlmonedaStoreFailed
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda, instance: a}
            exp_annotations: {summary: "The store of a failed or was taken over"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_overdue_decisions{job="almoneda", instance="a"}', values: 1x20}
    alert_rule_test:
      - alertname: AlmonedaDecisionOverdue
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda, instance: a}
            exp_annotations: {summary: "An issuer has not decided in time"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_bids_total{job="almoneda", instance="a", code="VENUE_FULL"}', values: 0+1x20}
    alert_rule_test:
      - alertname: AlmonedaVenueFull
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda, instance: a, code: VENUE_FULL}
            exp_annotations: {summary: "Bids are being refused for lack of room"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_acknowledge_seconds_bucket{job="almoneda", instance="a", le="0.25"}', values: 0+10x20}
      - {series: 'almoneda_acknowledge_seconds_bucket{job="almoneda", instance="a", le="1.0"}', values: 0+20x20}
      - {series: 'almoneda_acknowledge_seconds_bucket{job="almoneda", instance="a", le="+Inf"}', values: 0+20x20}
    alert_rule_test:
      - alertname: AlmonedaSlowAcknowledgements
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a}
            exp_annotations: {summary: "One bid in a hundred waits over 250 ms for its answer"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_failed_logons_total{job="almoneda", instance="a", interface="fix"}', values: 0+10x20}
    alert_rule_test:
      - alertname: AlmonedaFailedLogons
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a, interface: fix}
            exp_annotations: {summary: "Many fix logons are being refused"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_throttled_total{job="almoneda", instance="a", interface="fix"}', values: 0+120x20}
    alert_rule_test:
      - alertname: AlmonedaThrottling
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a, interface: fix}
            exp_annotations: {summary: "fix clients keep passing a limit"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_owed_reports{job="almoneda", instance="a"}', values: 3x70}
    alert_rule_test:
      - alertname: AlmonedaReportsOwed
        eval_time: 65m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a}
            exp_annotations: {summary: "FIX reports have been waiting for their sessions for an hour"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_unpriced_auctions{job="almoneda", instance="a"}', values: 1x1500}
    alert_rule_test:
      - alertname: AlmonedaAwardsUnpriced
        eval_time: 1450m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a}
            exp_annotations: {summary: "Awards have had no settlement figures for a day"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_mail_backlog{job="almoneda", instance="a"}', values: 2x20}
    alert_rule_test:
      - alertname: AlmonedaMailStuck
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a}
            exp_annotations: {summary: "Mail has been waiting for 15 minutes"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_mail_dropped_total{job="almoneda", instance="a"}', values: 0+1x20}
    alert_rule_test:
      - alertname: AlmonedaMailDropped
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda, instance: a}
            exp_annotations: {summary: "The mail queue is full, and messages are being lost"}

  - interval: 1m
    input_series:
      - {series: 'jvm_gc_live_data_size_bytes{job="almoneda", instance="a"}', values: 90x20}
      - {series: 'jvm_gc_max_data_size_bytes{job="almoneda", instance="a"}', values: 100x20}
      - {series: 'almoneda_build_info{job="almoneda", instance="a"}', values: 1x20}
    alert_rule_test:
      - alertname: AlmonedaHeapLow
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, job: almoneda, instance: a}
            exp_annotations: {summary: "The Java heap of a is nearly full"}

  - name: a healthy primary with a standby, and faults that are small or pass, raise nothing
    interval: 1m
    input_series:
      - {series: 'up{job="almoneda", instance="a"}', values: 1x30}
      - {series: 'almoneda_ready{job="almoneda", instance="a"}', values: 1x30}
      - {series: 'almoneda_ready{job="almoneda", instance="b"}', values: 0x30}
      - {series: 'almoneda_store_failures_total{job="almoneda", instance="a"}', values: 2x30}
      - {series: 'almoneda_overdue_decisions{job="almoneda", instance="a"}', values: 0x30}
      - {series: 'almoneda_bids_total{job="almoneda", instance="a", code="CLOSED"}', values: 0+5x30}
      - {series: 'almoneda_acknowledge_seconds_bucket{job="almoneda", instance="a", le="0.25"}', values: 0+20x30}
      - {series: 'almoneda_acknowledge_seconds_bucket{job="almoneda", instance="a", le="+Inf"}', values: 0+20x30}
      - {series: 'almoneda_failed_logons_total{job="almoneda", instance="a"}', values: 0+1x30}
      - {series: 'almoneda_throttled_total{job="almoneda", instance="a"}', values: 0+5x30}
      - {series: 'almoneda_owed_reports{job="almoneda", instance="a"}', values: 3x30}
      - {series: 'almoneda_unpriced_auctions{job="almoneda", instance="a"}', values: 1x30}
      - {series: 'almoneda_mail_backlog{job="almoneda", instance="a"}', values: 0x20 4x10}
      - {series: 'jvm_gc_live_data_size_bytes{job="almoneda", instance="a"}', values: 50x30}
      - {series: 'jvm_gc_max_data_size_bytes{job="almoneda", instance="a"}', values: 100x30}
      - {series: 'almoneda_build_info{job="almoneda", instance="a"}', values: 1x30}
    promql_expr_test:
      - expr: ALERTS{alertstate="firing"}
        eval_time: 30m
        exp_samples: []

  - interval: 1m
    input_series:
      - {series: 'almoneda_outage_suspended_auctions{job="almoneda", instance="a"}', values: 0 1 1 0}
    alert_rule_test:
      - alertname: AlmonedaAuctionSuspendedByOutage
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: critical, job: almoneda, instance: a}
            exp_annotations:
              summary: "Bidders could not reach an auction at its close, and its coordinator must choose what happens"
      - alertname: AlmonedaAuctionSuspendedByOutage
        eval_time: 3m

  # The tests' time starts at 0. These have 15 days, 13 days, 1 day, and no TLS.
  - interval: 1m
    input_series:
      - {series: 'almoneda_certificate_expiry_timestamp_seconds{instance="a", interface="fix"}', values: 1296000x5}
      - {series: 'almoneda_certificate_expiry_timestamp_seconds{instance="a", interface="http"}', values: 1123200x5}
      - {series: 'almoneda_certificate_expiry_timestamp_seconds{instance="b", interface="fix"}', values: 86400x5}
      - {series: 'almoneda_certificate_expiry_timestamp_seconds{instance="b", interface="http"}', values: 0x5}
    alert_rule_test:
      - alertname: AlmonedaCertificateExpiring
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, interface: http}
            exp_annotations: {summary: "The http certificate of a has under 14 days left"}
          - exp_labels: {severity: warning, instance: b, interface: fix}
            exp_annotations: {summary: "The fix certificate of b has under 14 days left"}
          - exp_labels: {severity: critical, instance: b, interface: fix}
            exp_annotations: {summary: "The fix certificate of b has under 2 days left, or none"}

  - interval: 1m
    input_series:
      - {series: 'almoneda_certificate_files_unusable{instance="a", interface="fix"}', values: 1x5}
      - {series: 'almoneda_certificate_files_unusable{instance="a", interface="http"}', values: 0x5}
    alert_rule_test:
      - alertname: AlmonedaCertificateUnusable
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, interface: fix}
            exp_annotations: {summary: "a cannot use what is in its fix certificate's files"}
