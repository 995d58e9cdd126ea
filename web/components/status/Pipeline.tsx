import type { StageState } from "../../../shared/telemetry/stage.ts";
import { SECOND } from "../../../shared/time/time.ts";
import { formatDuration } from "../../client/format.ts";
import type { Status } from "../../server/status/load.ts";
import { DataTable } from "../DataTable.tsx";
import { Panel } from "../Panel.tsx";
import { Badge } from "../State.tsx";
import { WithCode } from "../WithCode.tsx";
import { formatShare } from "./format.ts";

const TONES = {
  ok: "good",
  starting: "plain",
  standby: "plain",
  degraded: "caution",
  stopped: "caution",
  down: "fault",
  stalled: "fault",
} as const satisfies Record<StageState, string>;

export function Stages({ stages }: Status) {
  return (
    <Panel title="Stages" note="Lag is the age of the newest event handled">
      <DataTable
        name="Stages"
        rows={stages}
        empty="No stage has reported."
        columns={[
          { key: "stage", label: "Stage" },
          { key: "instance", label: "Worker", optional: true },
          {
            key: "state",
            label: "State",
            render: ({ state }) => <Badge tone={TONES[state]}>{state}</Badge>,
          },
          {
            key: "lag_seconds",
            label: "Lag",
            numeric: true,
            render: ({ lag_seconds: lag }) =>
              lag === null ? "–" : formatDuration(lag * SECOND),
          },
          {
            key: "detail",
            label: "Detail",
            render: ({ detail }) => (
              <bdi class="detail">
                <WithCode text={detail ?? ""} />
              </bdi>
            ),
          },
        ]}
      />
    </Panel>
  );
}

const MEANINGS: Record<string, string> = {
  "": "Placed in a country",
  "no-qid": "No Wikidata item yet",
  "no-country": "Its item has no country",
  "pending": "Looked up later",
  "non-wikipedia": "Another Wikimedia project",
  "non-article": "A talk, user or other page",
  "no-title": "Names no page",
  "not-an-edit": "A log or category event",
  "canary": "Wikimedia's test event",
  "malformed": "Could not be read",
  "duplicate": "Already seen",
};

export function Outcomes({ counts }: Status) {
  const rows = counts.outcomes.map((row) => ({
    ...row,
    meaning: MEANINGS[row.reason],
    share: row.events / counts.seen,
  }));
  return (
    <Panel title="What became of events" note="Since the bridge started">
      <DataTable
        name="Outcomes"
        rows={rows}
        empty="The bridge has read no event."
        columns={[
          { key: "outcome", label: "Outcome" },
          { key: "reason", label: "Reason" },
          { key: "meaning", label: "Meaning", optional: true },
          { key: "events", label: "Events" },
          {
            key: "share",
            label: "Of seen",
            render: ({ events }) => formatShare(events, counts.seen),
          },
        ]}
      />
    </Panel>
  );
}
