import { countryName } from "../../../shared/domain/countries.ts";
import { FEWEST_PRECEDENTS } from "../../../signals/companies/precedents.ts";
import { formatPercent } from "../../client/format.ts";
import type {
  Precedent,
  Precedents,
} from "../../server/companies/precedents.ts";
import { type Column, DataTable } from "../DataTable.tsx";
import { Move } from "../Figures.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { Time } from "../Time.tsx";

const COLUMNS: Column<Precedent>[] = [
  {
    key: "title",
    label: "Earlier alert",
    render: ({ id, title }) => (
      <a class="long" href={`/alerts/${id}`}>
        <bdi>{title}</bdi>
      </a>
    ),
  },
  {
    key: "detected_at",
    label: "Raised",
    render: ({ detected_at }) => <Time at={detected_at} precision="day" />,
  },
  { key: "editors", label: "People", optional: true },
  ...([["next_close", "Next close"], ["fifth_close", "5th close"]] as const)
    .map(([key, label]) => ({
      key,
      label,
      numeric: true,
      render: (row: Precedent) => <Move change={row[key]} />,
    })),
];

function Summary({ market, index, tendency }: Precedents) {
  const { count, rises, median, verdict } = tendency;
  const measured = index
    ? `Each move is that of ${market} less the ${index}'s`
    : `Each move is that of ${market} alone`;
  const method = market
    ? `${measured}, from the last close before the alert.`
    : "No prices are stored for those times.";
  if (verdict === "too-few") {
    return (
      <State kind="learning" title="Too few to mean anything.">
        A pattern needs moves after alerts on {FEWEST_PRECEDENTS}{" "}
        separate days, and this has {count}. {method}
      </State>
    );
  }
  return (
    <State
      kind="learning"
      title={verdict === "chance"
        ? "No pattern beyond chance."
        : "More one-sided than chance usually gives."}
    >
      The next close was {index ? "ahead of the index" : "higher"} on {rises} of
      {" "}
      {count} days, with a median of {formatPercent(median ?? 0)}. {method}
    </State>
  );
}

/** What followed earlier alerts like this one. Nothing, for an alert without a company or a country. */
export function PrecedentsPanel({ precedents }: { precedents: Precedents }) {
  const { same, alerts } = precedents;
  if (!same) return null;
  const subject = "company" in same
    ? same.company
    : [countryName(same.country), same.topic].filter(Boolean).join(", ");
  return (
    <Panel title="Precedents" note={<bdi>Earlier alerts on {subject}</bdi>}>
      {alerts.length > 0 && <Summary {...precedents} />}
      <DataTable
        name="Precedents"
        columns={COLUMNS}
        rows={alerts}
        empty={<State title="This store has no earlier alert like it." />}
      />
    </Panel>
  );
}
