# Mails each alert to whoever is on call. Give it your own server and addresses. Add a receiver that does not rest on
# mail, such as a pager, or nobody will hear that mail is stuck.
global:
  smtp_smarthost: smtp.example.com:587
  smtp_from: alertas@example.com

route:
  receiver: on-call
  group_by: [alertname]
  # An auction's window lasts minutes.
  group_wait: 5s
  group_interval: 1m
  repeat_interval: 12h
  routes:
    - matchers: ['severity="critical"']
      repeat_interval: 15m

receivers:
  - name: on-call
    email_configs:
      - to: guardia@example.com
        send_resolved: true
