# Prometheus rules for Editwire, written for a job named "editwire" that scrapes the dashboard's /metrics.
groups:
  - name: editwire
    rules:
      - alert: EditwireUnreachable
        expr: up{job="editwire"} == 0 or absent(up{job="editwire"})
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: Editwire's metrics cannot be read
          description: The dashboard or its database is down. Run doctor.

      - alert: EditwireStageDown
        expr: max by (job, stage) (editwire_stage_up{stage=~"bridge|kafka|tagger|spikes"}) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: "No worker is running the stage {{ $labels.stage }}"
          description: Edits or alerts have stopped. /healthz gives the reason.

      - alert: EditwireSideStageDown
        expr: max by (job, stage) (editwire_stage_up{stage!~"bridge|kafka|tagger|spikes|wikidata"}) == 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: "No worker is running the stage {{ $labels.stage }}"
          description: Edits still flow. /healthz gives the reason.

      - alert: EditwireStreamSilent
        expr: sum by (job) (rate(editwire_events_seen_total[5m])) == 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No events are arriving from Wikimedia
          description: The stream keeps seven days; a longer outage leaves a gap. Run doctor.

      - alert: EditwireNothingStored
        expr: sum by (job) (rate(editwire_events_sent_total[5m])) > 0 unless sum by (job) (rate(editwire_edits_stored_total[5m])) > 0
        for: 10m
        labels: { severity: critical }
        annotations:
          summary: Edits are read but not stored
          description: Check the taggers, and the free space of Postgres.

      - alert: EditwireFallingBehind
        expr: max by (job, stage) (editwire_stage_lag_seconds{stage=~"bridge|tagger"}) > 300
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: "{{ $labels.stage }} is {{ $value | humanizeDuration }} behind"
          description: Alerts come this late. Expected while catching up after an outage.

      - alert: EditwireWikidataFailing
        expr: sum by (job) (rate(editwire_wikidata_failures_total[15m])) / sum by (job) (rate(editwire_wikidata_requests_total[15m])) > 0.5
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Most Wikidata lookups fail
          description: Edits are stored without a country, and placed once it answers.

      - alert: EditwireWikidataBacklog
        expr: max by (job) (editwire_wikidata_backlog) > 2000
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: Wikidata lookups cannot keep up
          description: Set WIKI_CONTACT, which raises the rate limit.

      - alert: EditwireMalformedEvents
        expr: sum by (job) (rate(editwire_events_dropped_total{reason="malformed"}[15m])) / sum by (job) (rate(editwire_events_seen_total[15m])) > 0.01
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Over 1% of the stream cannot be read
          description: Its schema may have changed.

      - alert: EditwireRecordsRejected
        # The counter first appears with the first bad record, which increase() alone would miss.
        expr: increase(editwire_records_rejected_total[1h]) > 0 or (editwire_records_rejected_total > 0 unless editwire_records_rejected_total offset 1h)
        labels: { severity: warning }
        annotations:
          summary: Records were set aside
          description: The table wm_rejected holds each with its problem.

      - alert: EditwireCheckpointFailing
        expr: sum by (job) (rate(editwire_checkpoint_failures_total[15m])) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The bridge cannot save its place in the stream
          description: A restart would read again from the last place saved. /healthz gives the reason.

      - alert: EditwireDiskFilling
        expr: min by (job) (editwire_disk_days_left) < 14
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: The store's disk fills within two weeks
          description: Add space, or shorten the EDITWIRE_KEEP settings.
