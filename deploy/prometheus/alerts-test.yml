# promtool test rules deploy/prometheus/alerts-test.yml
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: one replica down is no alert, and all down is
    interval: 1m
    input_series:
      - {series: 'up{job="skipfree", instance="a"}', values: 1x4 0x30}
      - {series: 'up{job="skipfree", instance="b"}', values: 1x14 0x20}
    alert_rule_test:
      - {eval_time: 14m, alertname: SkipfreeDown, exp_alerts: []}
      - {eval_time: 16m, alertname: SkipfreeDown, exp_alerts: []}
      - eval_time: 18m
        alertname: SkipfreeDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "No replica answers. Look at the pods and their logs."

  - name: a short outage passes, and a lasting one names the replica
    interval: 1m
    input_series:
      - {series: 'skipfree_queue_depth{job="skipfree", instance="a"}', values: 3 3 NaN 3 3 NaN NaN NaN NaN}
    alert_rule_test:
      - {eval_time: 2m, alertname: SkipfreeStorageUnavailable, exp_alerts: []}
      - {eval_time: 4m, alertname: SkipfreeStorageUnavailable, exp_alerts: []}
      - eval_time: 8m
        alertname: SkipfreeStorageUnavailable
        exp_alerts:
          - exp_labels: {severity: critical, job: skipfree, instance: a}
            exp_annotations:
              summary: "a cannot read the database."

  - name: one burst of 503s passes, and a steady run does not
    interval: 1m
    input_series:
      - {series: 'skipfree_refusals_total{job="skipfree", instance="a", cause="storage-unavailable"}', values: 0 0 9x9 10+1x15}
    alert_rule_test:
      - {eval_time: 3m, alertname: SkipfreeWritesRefused, exp_alerts: []}
      - {eval_time: 9m, alertname: SkipfreeWritesRefused, exp_alerts: []}
      - eval_time: 20m
        alertname: SkipfreeWritesRefused
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Requests keep getting 503. See whether the database or the data directory is full."

  - name: a long solve and a stream of short ones are not stalls
    interval: 1m
    input_series:
      - {series: 'skipfree_queue_depth{job="skipfree", instance="a"}', values: 4x60}
      - {series: 'skipfree_workers_busy{job="skipfree", instance="a"}', values: 1x15 0x45}
      - {series: 'skipfree_jobs_total{job="skipfree", instance="a", outcome="succeeded"}', values: 0x15 1+1x19 20x25}
    alert_rule_test:
      - {eval_time: 14m, alertname: SkipfreeQueueStalled, exp_alerts: []}
      - {eval_time: 34m, alertname: SkipfreeQueueStalled, exp_alerts: []}
      - eval_time: 50m
        alertname: SkipfreeQueueStalled
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Jobs are waiting and no worker takes them. Look at the logs and the reserved memory."

  - name: replicas report the same queue, which is counted once
    interval: 1m
    input_series:
      - {series: 'skipfree_queue_depth{job="skipfree", instance="a"}', values: 600x9 900x10}
      - {series: 'skipfree_queue_depth{job="skipfree", instance="b"}', values: 600x9 900x10}
      - {series: 'skipfree_queue_capacity{job="skipfree", instance="a"}', values: 1000x20}
      - {series: 'skipfree_queue_capacity{job="skipfree", instance="b"}', values: 1000x20}
    alert_rule_test:
      - {eval_time: 9m, alertname: SkipfreeQueueNearlyFull, exp_alerts: []}
      - {eval_time: 12m, alertname: SkipfreeQueueNearlyFull, exp_alerts: []}
      - eval_time: 16m
        alertname: SkipfreeQueueNearlyFull
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "The queue is over 80% full. Add replicas before callers get 429."

  - name: one refusal for memory passes, and a steady run does not
    interval: 1m
    input_series:
      - {series: 'skipfree_refusals_total{job="skipfree", instance="a", cause="memory-busy"}', values: 0 0 1x14 2+1x15}
    alert_rule_test:
      - {eval_time: 4m, alertname: SkipfreeMemoryBusy, exp_alerts: []}
      - {eval_time: 14m, alertname: SkipfreeMemoryBusy, exp_alerts: []}
      - eval_time: 30m
        alertname: SkipfreeMemoryBusy
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Uploads keep being refused for lack of memory. Add memory or replicas."

  - name: one killed replica passes, and a run of them does not
    interval: 1m
    input_series:
      - {series: 'skipfree_attempts_lost_total{job="skipfree", instance="a"}', values: 0x30 2x9 4 6 8 8}
    alert_rule_test:
      - {eval_time: 39m, alertname: SkipfreeWorkersDying, exp_alerts: []}
      - eval_time: 44m
        alertname: SkipfreeWorkersDying
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Workers keep dying with jobs in hand. Look for containers killed for their memory."

  - name: a time limit is the caller's concern, and a lack of memory is ours
    interval: 1m
    input_series:
      - {series: 'skipfree_job_failures_total{job="skipfree", instance="a", cause="time-limit"}', values: 0+1x20}
      - {series: 'skipfree_job_failures_total{job="skipfree", instance="a", cause="out-of-memory"}', values: 0x9 1x10}
    alert_rule_test:
      - {eval_time: 9m, alertname: SkipfreeJobsFailing, exp_alerts: []}
      - eval_time: 11m
        alertname: SkipfreeJobsFailing
        exp_alerts:
          - exp_labels: {severity: warning, cause: out-of-memory}
            exp_annotations:
              summary: "A job failed through no fault of its model: out-of-memory."

  - name: one result that found no room is an alert
    interval: 1m
    input_series:
      - {series: 'skipfree_job_failures_total{job="skipfree", instance="a", cause="storage-unavailable"}', values: 0x9 1x10}
    alert_rule_test:
      - eval_time: 11m
        alertname: SkipfreeJobsFailing
        exp_alerts:
          - exp_labels: {severity: warning, cause: storage-unavailable}
            exp_annotations:
              summary: "A job failed through no fault of its model: storage-unavailable."

  - name: invalid requests are no alert, and one internal error is
    interval: 1m
    input_series:
      - {series: 'skipfree_refusals_total{job="skipfree", instance="a", cause="invalid"}', values: 0+5x20}
      - {series: 'skipfree_refusals_total{job="skipfree", instance="a", cause="internal"}', values: 0x9 1x10}
    alert_rule_test:
      - {eval_time: 9m, alertname: SkipfreeInternalErrors, exp_alerts: []}
      - eval_time: 11m
        alertname: SkipfreeInternalErrors
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "A request failed in the service or at the token issuer. Look at the logs."
