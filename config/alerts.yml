# docs/operators.md says what to do about each.
groups:
  - name: almoneda
    rules:
      - alert: AlmonedaDown
        expr: up{job=~"almoneda.*"} == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "Prometheus cannot reach the gateway at {{ $labels.instance }}"

      - alert: AlmonedaNotTakingBids
        expr: max by (job) (almoneda_ready) == 0
        for: 15s
        labels: {severity: critical}
        annotations:
          summary: "No gateway of {{ $labels.job }} takes bids"

      - alert: AlmonedaStoreFailed
        expr: increase(almoneda_store_failures_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The store of {{ $labels.instance }} failed or was taken over"

      - alert: AlmonedaAuctionSuspendedByOutage
        expr: almoneda_outage_suspended_auctions > 0
        labels: {severity: critical}
        annotations:
          summary: "Bidders could not reach an auction at its close, and its coordinator must choose what happens"

      - alert: AlmonedaDecisionOverdue
        expr: almoneda_overdue_decisions > 0
        labels: {severity: critical}
        annotations:
          summary: "An issuer has not decided in time"

      - alert: AlmonedaVenueFull
        expr: increase(almoneda_bids_total{code="VENUE_FULL"}[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "Bids are being refused for lack of room"

      - alert: AlmonedaSlowAcknowledgements
        expr: histogram_quantile(0.99, rate(almoneda_acknowledge_seconds_bucket[2m])) > 0.25
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "One bid in a hundred waits over 250 ms for its answer"

      - alert: AlmonedaFailedLogons
        expr: increase(almoneda_failed_logons_total[5m]) > 20
        labels: {severity: warning}
        annotations:
          summary: "Many {{ $labels.interface }} logons are being refused"

      - alert: AlmonedaThrottling
        expr: rate(almoneda_throttled_total[2m]) > 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.interface }} clients keep passing a limit"

      - alert: AlmonedaReportsOwed
        expr: almoneda_owed_reports > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "FIX reports have been waiting for their sessions for an hour"

      - alert: AlmonedaAwardsUnpriced
        expr: almoneda_unpriced_auctions > 0
        for: 1d
        labels: {severity: warning}
        annotations:
          summary: "Awards have had no settlement figures for a day"

      - alert: AlmonedaMailStuck
        expr: almoneda_mail_backlog > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "Mail has been waiting for 15 minutes"

      - alert: AlmonedaMailDropped
        expr: increase(almoneda_mail_dropped_total[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The mail queue is full, and messages are being lost"

      - alert: AlmonedaCertificateExpiring
        expr: (almoneda_certificate_expiry_timestamp_seconds > 0) - time() < 14 * 86400
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.interface }} certificate of {{ $labels.instance }} has under 14 days left"

      - alert: AlmonedaCertificateExpiring
        expr: (almoneda_certificate_expiry_timestamp_seconds > 0) - time() < 2 * 86400
        labels: {severity: critical}
        annotations:
          summary: "The {{ $labels.interface }} certificate of {{ $labels.instance }} has under 2 days left, or none"

      - alert: AlmonedaCertificateUnusable
        expr: almoneda_certificate_files_unusable > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot use what is in its {{ $labels.interface }} certificate's files"

      - alert: AlmonedaHeapLow
        expr: jvm_gc_live_data_size_bytes / jvm_gc_max_data_size_bytes > 0.85 and on (instance) almoneda_build_info
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The Java heap of {{ $labels.instance }} is nearly full"
