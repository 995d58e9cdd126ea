import type { Spike } from "../../../db/spikes/reads.ts";
import { MINUTE } from "../../../shared/time/time.ts";
import TimeChart from "../../islands/TimeChart.tsx";
import {
  LONGEST_BREAK,
  type MarketAround,
} from "../../server/alerts/markets.ts";
import { Command } from "../Command.tsx";
import { type Column, DataTable } from "../DataTable.tsx";
import { Doubts } from "../Doubts.tsx";
import { Move } from "../Figures.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";

const CHANGES = [
  ["five_closes_before", "Week before"],
  ["hour_before", "Hour before"],
  ["hour_after", "Hour after"],
  ["next_close", "Next close"],
  ["fifth_close", "Week after"],
] as const;

const COLUMNS: Column<MarketAround>[] = [
  { key: "name", label: "Market" },
  ...CHANGES.map(([key, label]) => ({
    key,
    label,
    numeric: true,
    render: (row: MarketAround) => <Move change={row[key]} />,
  })),
];

function PriceChart(
  { market, kind, at }: {
    market: MarketAround;
    kind: "closes" | "minutes";
    at: number;
  },
) {
  const points = market[kind];
  if (points.length < 2) return null;
  const title = `${market.name}, ${
    kind === "closes" ? "daily closes" : "by minute"
  }`;
  const maxGap = kind === "closes" ? LONGEST_BREAK : 10 * MINUTE;
  return (
    <TimeChart
      title={title}
      description={`${title}, before and after the alert. The table gives its changes.`}
      from={Math.min(at, points[0]?.[0] ?? at)}
      to={Math.max(at, points.at(-1)?.[0] ?? at)}
      panels={[{
        height: kind === "closes" && market.minutes.length < 2 ? 170 : 110,
        zero: false,
        series: [{ label: market.name, points, maxGap }],
      }]}
      markers={[{ at, label: "Alert raised" }]}
    />
  );
}

export function AlertMarkets(
  { alert, markets }: { alert: Spike; markets: MarketAround[] },
) {
  const [market] = markets;
  const at = +alert.detected_at;
  return (
    <Panel
      title="The market before and after"
      note={market && (
        <>
          One move proves nothing: <a href="/markets">Markets</a> tests many
        </>
      )}
    >
      {market
        ? (
          <>
            <PriceChart {...{ market, at }} kind="minutes" />
            <PriceChart {...{ market, at }} kind="closes" />
            <DataTable
              name="Market moves"
              columns={COLUMNS.filter(({ key }) =>
                !key.startsWith("hour") ||
                markets.some((row) => row[key] !== null)
              )}
              exported={markets.map(({ closes: _, minutes: __, ...moves }) =>
                moves
              )}
              rows={markets}
            />
            <Doubts
              doubts={markets.flatMap(({ name, doubts }) =>
                doubts.map((doubt) => `${name}, ${doubt}`)
              )}
            />
          </>
        )
        : (
          <State title="No prices around this alert.">
            {alert.country_codes.length + alert.symbols.length > 0
              ? (
                <>
                  No market of its country or its companies has prices for that
                  time. Add them with <Command>import prices</Command>.
                </>
              )
              : "No country or company is known for it, and so no market."}
          </State>
        )}
    </Panel>
  );
}
