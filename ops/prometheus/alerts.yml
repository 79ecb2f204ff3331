# Each alert has a section of the same name in ops/runbook.md, and a case in alerts.test.yml.
groups:
  - name: takt
    rules:
      - alert: TaktNoPlanner
        expr: absent(takt_planner_machines)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "No planner is running, so plans are standing still."
      - alert: TaktKafkaUnreachable
        expr: takt_kafka_reachable == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot reach Kafka."
      - alert: TaktStalled
        expr: takt_stalled == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has work and makes no progress."
      - alert: TaktRegistryDown
        expr: takt_registry_waiting == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is waiting for the schema registry."
      - alert: TaktPlannerBehind
        expr: sum(takt_planner_lag) > 10000
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value }} records are waiting for a planner."
      - alert: TaktPlansTooLarge
        expr: sum(increase(takt_planner_oversized_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: "A plan or instance was too large to send, so a machine's plan may be out of date."
      - alert: TaktNotReady
        expr: takt_ready == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is running but not ready."
      - alert: TaktSlowPlans
        expr: histogram_quantile(0.99, sum by (le) (rate(takt_planner_time_to_plan_seconds_bucket[5m]))) > 2.5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The slowest first plans take {{ $value }} s."
      - alert: TaktWorkersSilent
        expr: absent(takt_worker_waiting) or sum(rate(takt_planner_solve_timeouts_total[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Solves go unanswered, so some plans come from the dispatch rule."
      - alert: TaktSolvesFailing
        expr: sum(rate(takt_worker_failures_total[5m])) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Workers keep failing to solve."
      - alert: TaktWideGaps
        expr: sum(rate(takt_planner_gap_sum[15m])) / sum(rate(takt_planner_gap_count[15m])) > 0.05
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "Final plans are proven only within {{ $value | humanizePercentage }} of optimal."
      - alert: TaktEventsRejected
        expr: sum(increase(takt_planner_rejects_total[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "Events were rejected, so some jobs may be missing from their plans."
      - alert: TaktModelRefused
        expr: sum(increase(takt_models_refusals_total[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: "A worker refused the promoted model and kept its old one."
