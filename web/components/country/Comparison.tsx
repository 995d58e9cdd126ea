import { countryName } from "../../../shared/domain/countries.ts";
import { DAY } from "../../../shared/time/time.ts";
import type { Point } from "../../charts/shapes.ts";
import { gapsOf, hasValues, stepName, totalOf } from "../../charts/steps.ts";
import { formatCount, formatPercent } from "../../client/format.ts";
import { type Scope, scopeOf } from "../../client/scope.ts";
import TimeChart from "../../islands/TimeChart.tsx";
import type {
  ComparedCountry,
  Comparison,
} from "../../server/country/compare.ts";
import { type Column, DataTable } from "../DataTable.tsx";
import { Move } from "../Figures.tsx";
import { addressOf } from "../Links.tsx";
import { Panel } from "../Panel.tsx";
import { Badge, State } from "../State.tsx";
import { Time } from "../Time.tsx";

const NONE = <span class="muted">–</span>;

/** Standard deviations above normal, in a word. The steps are those of the map's colours. */
function Unusualness({ z }: { z: number | null }) {
  if (z === null) return NONE;
  const word = z >= 8
    ? "Extreme"
    : z >= 3
    ? "High"
    : z >= 2
    ? "Raised"
    : "Usual";
  return (
    <>
      <Badge tone={z >= 3 ? "surge" : z >= 2 ? "caution" : "plain"}>
        {word}
      </Badge>{" "}
      <span class="optional note">{z.toFixed(1).replace("-", "−")} σ</span>
    </>
  );
}

function columnsOf(scope: Scope): Column<ComparedCountry>[] {
  const { topic, hide } = scope;
  return [{
    key: "country",
    label: "Country",
    render: ({ country_code, country }) => (
      <label class="pick">
        <input
          type="checkbox"
          name="country"
          value={country_code}
          aria-label={`Compare ${country}`}
        />
        <a href={addressOf(`/countries/${country_code}`, { topic, hide })}>
          {country}
        </a>
      </label>
    ),
  }, {
    key: "unusualness",
    label: "Attention",
    numeric: false,
    render: (row) => <Unusualness z={row.unusualness} />,
  }, {
    key: "human_edits",
    label: "Edits by people",
    optional: true,
  }, {
    key: "expected",
    label: "Normal",
    optional: true,
    numeric: true,
    render: ({ expected }) =>
      expected === null ? NONE : formatCount(Math.round(expected)),
  }, {
    key: "change",
    label: "Change",
    numeric: true,
    render: ({ change }) =>
      change === null
        ? NONE
        : change < 2
        ? formatPercent(change, 0)
        : `×${Math.round(change + 1)}`,
  }, {
    key: "open_alerts",
    label: "Alerts",
    render: ({ open_alerts, country_code: country }) =>
      open_alerts === 0 ? NONE : (
        <a
          href={addressOf("/alerts", { country, topic, hide, state: "open" })}
        >
          {open_alerts} open
        </a>
      ),
  }, {
    key: "index_change",
    label: "Index",
    numeric: true,
    render: ({ index, index_change }) => (
      <>
        <span class="optional note">{index}</span>{" "}
        <Move change={index_change} />
      </>
    ),
  }];
}

export function CountryRanking(
  { comparison: { rows, window }, scope, period }: {
    comparison: Comparison;
    scope: Scope;
    period: string;
  },
) {
  const { country: _, region: __, ...kept } = scopeOf(scope);
  return (
    <form method="get" aria-label="Countries to compare">
      {Object.entries({ ...kept, period }).map(([name, value]) =>
        value && <input key={name} type="hidden" name={name} value={value} />
      )}
      <Panel
        title="Ranking"
        class="ranking"
        note={
          <>
            Up to{" "}
            <Time at={window.end} />. Change is on the period before; σ is
            standard deviations above normal
          </>
        }
        actions={rows.length > 1 && (
          <button type="submit">Compare the ticked</button>
        )}
      >
        {rows.length > 0 && rows.every((row) => row.unusualness === null) && (
          <State kind="learning" title="Still learning what is normal.">
            Until two earlier periods like this are stored, the busiest come
            first.
          </State>
        )}
        <DataTable
          name="Countries"
          columns={columnsOf(scope)}
          rows={rows}
          exported={rows}
          empty={
            <State title="No edit in this period has a country and one of these topics." />
          }
        />
      </Panel>
    </form>
  );
}

/** A small country's surge is lost beside a large one's usual day, unless each is set against itself. */
function againstAverage(points: Point[]): Point[] {
  const mean = totalOf(points) / points.filter(([, n]) => n !== null).length;
  return points.map(([at, count]) => [
    at,
    count === null ? null : Number((count / (mean || 1)).toFixed(2)),
  ]);
}

export function ComparedChart(
  { from, to, step, lines, subject }: Comparison["chart"] & { subject: string },
) {
  const points = lines[0]?.[1] ?? [];
  if (!hasValues(points)) return null;
  const seriesOf = (change: (points: Point[]) => Point[], suffix = "") =>
    lines.map(([code, points]) => ({
      label: countryName(code) + suffix,
      legend: !suffix,
      points: change(points),
    }));
  return (
    <Panel title="Side by side">
      <TimeChart
        title={`Edits on ${subject}`}
        description="Each country's edits over time, as counts and against its own average."
        {...{ from, to }}
        precision={step === DAY ? "day" : "minute"}
        gaps={gapsOf(points, step)}
        panels={[{
          label: `Edits by people, each ${stepName(step)}`,
          series: seriesOf((points) => points),
        }, {
          label: "As a multiple of the country's own average",
          height: 130,
          series: seriesOf(againstAverage, ", times its average"),
        }]}
      />
    </Panel>
  );
}
