# promtool test rules ops/prometheus/alerts.test.yml
# Zeros are written 0+0xN, since promtool reads 0xN as one hexadecimal number.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a healthy stack raises nothing
    interval: 1m
    input_series:
      - {series: 'takt_ready{instance="p"}', values: 1x60}
      - {series: 'takt_kafka_reachable{instance="p"}', values: 1x60}
      - {series: 'takt_stalled{instance="p"}', values: 0+0x60}
      - {series: 'takt_registry_waiting{instance="p"}', values: 0+0x60}
      - {series: takt_planner_machines, values: 0+0x60}
      - {series: takt_planner_lag, values: 10000x60}
      - {series: 'takt_planner_time_to_plan_seconds_bucket{le="1.0"}', values: 0+100x60}
      - {series: 'takt_planner_time_to_plan_seconds_bucket{le="+Inf"}', values: 0+100x60}
      - {series: takt_planner_gap_sum, values: 0+1x60}
      - {series: takt_planner_gap_count, values: 0+100x60}
      - {series: takt_planner_solve_timeouts_total, values: 3x60}
      - {series: takt_planner_rejects_total, values: 3x60}
      - {series: takt_planner_oversized_total, values: 3x60}
      - {series: takt_worker_waiting, values: 0+0x60}
      - {series: takt_worker_failures_total, values: 3x60}
      # A restart sets a counter back.
      - {series: takt_models_refusals_total, values: 3x30 0+0x29}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS[1h])', eval_time: 60m, exp_samples: []}

  - name: the services are gone
    interval: 1m
    input_series:
      - {series: takt_planner_machines, values: 5x4 stale}
      - {series: takt_worker_waiting, values: 0+0x4 stale}
    alert_rule_test:
      - {alertname: TaktNoPlanner, eval_time: 6m}
      - alertname: TaktNoPlanner
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No planner is running, so plans are standing still."}
      - {alertname: TaktWorkersSilent, eval_time: 14m}
      - alertname: TaktWorkersSilent
        eval_time: 15m
        exp_alerts: &silent
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Solves go unanswered, so some plans come from the dispatch rule."}

  - name: Kafka is away from one of two processes, and comes back
    interval: 1m
    input_series:
      - {series: 'takt_kafka_reachable{instance="p"}', values: 1 0+0x10 1}
      - {series: 'takt_kafka_reachable{instance="w"}', values: 1x12}
      - {series: 'takt_ready{instance="p"}', values: 1 0+0x10 1}
    alert_rule_test:
      - {alertname: TaktKafkaUnreachable, eval_time: 2m}
      - alertname: TaktKafkaUnreachable
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: p}
            exp_annotations: {summary: "p cannot reach Kafka."}
      - {alertname: TaktNotReady, eval_time: 10m}
      - alertname: TaktNotReady
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning, instance: p}
            exp_annotations: {summary: "p is running but not ready."}
      - {alertname: TaktKafkaUnreachable, eval_time: 12m}

  - name: planners wait for the registry and fall behind
    interval: 1m
    input_series:
      - {series: 'takt_registry_waiting{instance="p"}', values: 1x10}
      - {series: 'takt_stalled{instance="p"}', values: 1x10}
      - {series: 'takt_planner_lag{instance="p"}', values: 6000x10}
      - {series: 'takt_planner_lag{instance="q"}', values: 6000x10}
    alert_rule_test:
      - {alertname: TaktRegistryDown, eval_time: 1m}
      - alertname: TaktRegistryDown
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, instance: p}
            exp_annotations: {summary: "p is waiting for the schema registry."}
      - {alertname: TaktStalled, eval_time: 1m}
      - alertname: TaktStalled
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, instance: p}
            exp_annotations: {summary: "p has work and makes no progress."}
      - {alertname: TaktPlannerBehind, eval_time: 4m}
      - alertname: TaktPlannerBehind
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "12000 records are waiting for a planner."}

  - name: plans are slow and poor, and solves fail or time out
    interval: 1m
    input_series:
      - {series: 'takt_planner_time_to_plan_seconds_bucket{le="5.0"}', values: 0+50x40}
      - {series: 'takt_planner_time_to_plan_seconds_bucket{le="+Inf"}', values: 0+100x40}
      - {series: takt_planner_gap_sum, values: 0+10x40}
      - {series: takt_planner_gap_count, values: 0+100x40}
      - {series: takt_planner_solve_timeouts_total, values: 0+1x40}
      - {series: takt_worker_waiting, values: 0+0x40}
      - {series: takt_worker_failures_total, values: 0+1x40}
    alert_rule_test:
      - {alertname: TaktSlowPlans, eval_time: 10m}
      - alertname: TaktSlowPlans
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The slowest first plans take 5 s."}
      - {alertname: TaktWorkersSilent, eval_time: 11m, exp_alerts: *silent}
      - {alertname: TaktSolvesFailing, eval_time: 10m}
      - alertname: TaktSolvesFailing
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Workers keep failing to solve."}
      - {alertname: TaktWideGaps, eval_time: 30m}
      - alertname: TaktWideGaps
        eval_time: 31m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Final plans are proven only within 10% of optimal."}

  - name: a single loss is reported, for a while
    interval: 1m
    input_series:
      - {series: takt_planner_rejects_total, values: 0 0 1x30}
      - {series: takt_planner_oversized_total, values: 0 0 1x30}
      - {series: takt_models_refusals_total, values: 0 0 1x30}
    alert_rule_test:
      - alertname: TaktEventsRejected
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Events were rejected, so some jobs may be missing from their plans."}
      - alertname: TaktPlansTooLarge
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "A plan or instance was too large to send, so a machine's plan may be out of date."}
      - alertname: TaktModelRefused
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A worker refused the promoted model and kept its old one."}
      - {alertname: TaktEventsRejected, eval_time: 20m}
      - {alertname: TaktPlansTooLarge, eval_time: 20m}
      - {alertname: TaktModelRefused, eval_time: 20m}
