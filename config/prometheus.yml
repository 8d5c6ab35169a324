global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - alerts.yml

# Without an Alertmanager, an alert that fires reaches nobody. alertmanager.yml says whom it tells.
alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]

scrape_configs:
  # One job for each venue. List its standby beside its primary, and add "scheme: https" if HTTP has TLS.
  - job_name: almoneda
    static_configs:
      - targets: ["127.0.0.1:8080"]
