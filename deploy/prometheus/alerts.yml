groups:
  - name: skipfree
    rules:
      - alert: SkipfreeDown
        expr: absent(up{job="skipfree"} == 1)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "No replica answers. Look at the pods and their logs."

      - alert: SkipfreeStorageUnavailable
        # The depth is NaN then, and only NaN differs from itself.
        expr: skipfree_queue_depth{job="skipfree"} != skipfree_queue_depth{job="skipfree"}
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} cannot read the database."

      - alert: SkipfreeWritesRefused
        expr: sum(increase(skipfree_refusals_total{job="skipfree", cause="storage-unavailable"}[2m])) > 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "Requests keep getting 503. See whether the database or the data directory is full."

      - alert: SkipfreeQueueStalled
        expr: >-
          max(skipfree_queue_depth{job="skipfree"}) > 0
          and sum(max_over_time(skipfree_workers_busy{job="skipfree"}[5m])) == 0
          and sum(increase(skipfree_jobs_total{job="skipfree"}[5m])) == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: "Jobs are waiting and no worker takes them. Look at the logs and the reserved memory."

      - alert: SkipfreeQueueNearlyFull
        expr: max(skipfree_queue_depth{job="skipfree"}) > 0.8 * max(skipfree_queue_capacity{job="skipfree"})
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "The queue is over 80% full. Add replicas before callers get 429."

      - alert: SkipfreeMemoryBusy
        expr: sum(increase(skipfree_refusals_total{job="skipfree", cause="memory-busy"}[5m])) > 0
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: "Uploads keep being refused for lack of memory. Add memory or replicas."

      - alert: SkipfreeWorkersDying
        expr: sum(increase(skipfree_attempts_lost_total{job="skipfree"}[30m])) > 4
        labels:
          severity: warning
        annotations:
          summary: "Workers keep dying with jobs in hand. Look for containers killed for their memory."

      - alert: SkipfreeJobsFailing
        expr: >-
          sum by (cause) (increase(skipfree_job_failures_total{job="skipfree", cause=~"internal|out-of-memory|worker-lost|uncertified|storage-unavailable"}[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: "A job failed through no fault of its model: {{ $labels.cause }}."

      - alert: SkipfreeInternalErrors
        expr: >-
          sum(increase(skipfree_refusals_total{job="skipfree", cause=~"internal|issuer-unavailable"}[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: "A request failed in the service or at the token issuer. Look at the logs."
