import type { AlertRow } from "../../../db/spikes/period_alerts.ts";
import type { Marker } from "../../charts/time_series.ts";
import { headlineOf } from "../../server/stories/group.ts";
import { Age } from "../Age.tsx";
import { KINDS } from "../alerts/kinds.ts";
import { type Column, DataTable } from "../DataTable.tsx";
import { Quote, type Quoted } from "../Quote.tsx";
import { Badge, State } from "../State.tsx";

export const markersOf = (alerts: AlertRow[]): Marker[] =>
  alerts.map(({ id, title, detected_at }) => ({
    at: +detected_at,
    label: title,
    href: `/alerts/${id}`,
  }));

const Headline = ({ quoted }: { quoted: Quoted | null }) =>
  quoted && <Quote {...quoted} brief />;

const COLUMNS: Column<AlertRow>[] = [
  {
    key: "title",
    label: "Alert",
    render: ({ id, title, kind, ended_at, ...alert }) => (
      <>
        <a class="long" href={`/alerts/${id}`}>
          <bdi>{title}</bdi>
        </a>{" "}
        {!ended_at && <Badge tone="surge">Open</Badge>}{" "}
        {kind !== "page" && <Badge>{KINDS[kind].name}</Badge>}
        <Headline quoted={headlineOf(alert)} />
      </>
    ),
  },
  {
    key: "detected_at",
    label: "Raised",
    render: ({ detected_at }) => <Age at={detected_at} />,
  },
  { key: "editors", label: "People", optional: true },
];

export function AlertTable({ alerts }: { alerts: AlertRow[] }) {
  return (
    <DataTable
      name="Alerts"
      columns={COLUMNS}
      rows={alerts}
      exported={alerts.map((alert) => ({ ...alert, evidence: undefined }))}
      empty={<State title="No alert was raised in this period." />}
    />
  );
}
