export interface Metric {
  help: string;
  label?: string;
}

/** Served with the prefix `editwire_`. Names ending in `_total` are counters. */
export const METRICS = {
  events_seen_total: { help: "Events read from the stream" },
  events_sent_total: { help: "Article edits handed on with a country" },
  events_unlocated_total: {
    help: "Article edits handed on without a country",
    label: "reason",
  },
  events_dropped_total: { help: "Events filtered out", label: "reason" },
  events_in_flight: { help: "Edits read and not yet handed on" },
  edits_revisited_total: {
    help: "Stored edits handed on again with an answer",
  },
  stream_connections_total: { help: "Connections made to the stream" },
  wikidata_requests_total: { help: "Requests to Wikidata", label: "route" },
  wikidata_failures_total: { help: "Failed requests to Wikidata" },
  wikidata_articles_total: { help: "Articles that Wikidata answered for" },
  wikidata_backlog: { help: "Articles waiting for a lookup" },
  edits_stored_total: { help: "New rows in wm_edit" },
  edits_corrected_total: { help: "Rows placed after they were stored" },
  edits_redelivered_total: { help: "Edits that were already stored" },
  records_rejected_total: { help: "Bad records set aside in wm_rejected" },
  log_events_stored_total: { help: "Moves, protections and deletions stored" },
  checkpoint_failures_total: {
    help: "Failed writes of the bridge's checkpoint",
  },
  offset_commit_failures_total: { help: "Failed commits of Kafka offsets" },
  archive_failures_total: { help: "Failed writes to the stream archive" },
  company_histories_waiting: {
    help: "Followed companies whose history is not up to date",
  },
  revisions_read_total: { help: "Revisions whose text was read" },
  revisions_waiting: { help: "Revisions whose text is still to be read" },
  revision_failures_total: { help: "Failed attempts to read revisions" },
  bulletins_total: { help: "Bulletins issued" },
  disk_free_bytes: { help: "Free space on the disk of the store" },
  disk_days_left: { help: "Days of live running until that disk is full" },
  webhooks_total: {
    help: "Alerts and bulletins posted to webhooks",
    label: "outcome",
  },
  sse_failures_total: {
    help: "Failed attempts to read changes for /api/stream",
    label: "step",
  },
} satisfies Record<string, Metric>;

export type MetricName = keyof typeof METRICS;

/** Each metric's value by label; the label is empty for a metric that has none. */
export type MetricValues = Partial<Record<MetricName, Record<string, number>>>;
