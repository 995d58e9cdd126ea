import type { JSX } from "preact";
import { timeTicks } from "../../shared/charts/scales.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { dayOfAlert } from "../../signals/markets/around_alerts.ts";
import { isKnown, knownSteps } from "../../signals/statistics/series.ts";
import { Chart, linePath } from "./chart.tsx";
import { change, clock, date, decimal } from "./format.ts";
import type { MarketSection, Report } from "./gather.ts";
import { Table } from "./table.tsx";

const MOVES_SHOWN = 6;
const GAPS_SHOWN = 8;

function spanOf({ calendar: { windows } }: Report): Span {
  return { from: windows[0]?.from ?? 0, to: windows.at(-1)?.to ?? 0 };
}

/** The runs of days or hours that were not wholly recorded. */
function gapsOf({ calendar, attention }: Report): Span[] {
  const gaps: Span[] = [];
  calendar.windows.forEach((window, i) => {
    if (isKnown(attention.rates[i])) return;
    const last = gaps.at(-1);
    if (last?.to === window.from) last.to = window.to;
    else gaps.push({ ...window });
  });
  return gaps;
}

export function AttentionChart({ report }: { report: Report }): JSX.Element {
  const { calendar, attention: { counts }, alerts, unit } = report;
  const span = spanOf(report);
  return (
    <Chart
      title={`${unit} by the ${calendar.step}, UTC. Triangles are alerts; grey is missing or incomplete data.`}
      span={span}
      ticks={timeTicks(span)}
      values={[0, 4, ...counts]}
      draw={({ x, y, top, bottom }) => (
        <>
          <path
            class="gap"
            d={gapsOf(report).map(({ from, to }) =>
              `M${x(from)} ${top}H${x(to)}V${bottom}H${x(from)}Z`
            ).join("")}
          />
          <path
            class="bars"
            d={calendar.windows.map(({ from, to }, i) =>
              counts[i]
                ? `M${x(from)} ${bottom}V${y(counts[i])}H${x(to)}V${bottom}Z`
                : ""
            ).join("")}
          />
          <path
            class="alert-mark"
            d={[
              ...new Set(
                alerts.map((alert) => Math.round(x(+alert.detected_at))),
              ),
            ]
              .map((at) => `M${at} ${top}l-3 -7h6z`).join("")}
          />
        </>
      )}
    />
  );
}

export function MarketMoves(
  { report, market: { grid } }: { report: Report; market: MarketSection },
): JSX.Element {
  const { name, currency } = report.scope.market ?? {};
  const span = spanOf(report);
  const points = grid.closes.map((close, i): [number, number] => [
    Math.max(span.from, Math.min(span.to, grid.windows[i]!.to)),
    close,
  ]);
  const alertDays = report.alerts.map((alert) => dayOfAlert(grid, alert));
  const largest = knownSteps(grid.returns)
    .sort((a, b) => Math.abs(grid.returns[b]!) - Math.abs(grid.returns[a]!))
    .slice(0, MOVES_SHOWN);
  return (
    <>
      <Chart
        title={`${name} at the close${currency ? `, ${currency}` : ""}`}
        span={span}
        ticks={timeTicks(span)}
        values={grid.closes}
        draw={(scales) => (
          <path class="line" d={`${linePath(scales, points)}h0`} />
        )}
      />
      <h3>Largest market moves</h3>
      <Table
        headings={[
          "Trading day",
          "Strongest alert since the close before",
          "Close",
          "Change",
        ]}
        textColumns={2}
        rows={largest.map((day) => [
          date(grid.times[day]!),
          <bdi key={day}>
            {report.alerts[alertDays.indexOf(day)]?.title ?? "None"}
          </bdi>,
          decimal(grid.closes[day], 2),
          change(grid.returns[day]),
        ])}
      />
    </>
  );
}

export function Coverage({ report }: { report: Report }): JSX.Element {
  const { calendar: { step, times }, attention, market, scope } = report;
  const gaps = gapsOf(report);
  const at = (time: number) =>
    step === "day" ? date(time) : `${date(time)} ${clock(time)}`;
  const gapText = ({ from, to }: Span) =>
    step === "day" && to - from === DAY
      ? at(from)
      : `${at(from)} to ${at(step === "day" ? to - 1 : to)}`;
  const closes = market?.grid.times ?? [];
  return (
    <section>
      <h2>Data coverage</h2>
      <dl>
        <dt>{scope.measure === "news" ? "News" : "Edits"}</dt>
        <dd>
          {decimal(attention.rates.filter(isKnown).length)} of{" "}
          {decimal(times.length)} {step}s are complete.
        </dd>
        <dt>Gaps</dt>
        <dd>
          {gaps.slice(0, GAPS_SHOWN).map(gapText).join("; ") || "None"}
          {gaps.length > GAPS_SHOWN && `; and ${gaps.length - GAPS_SHOWN} more`}
          . A gap counts as unknown, never as zero.
        </dd>
        <dt>Prices</dt>
        <dd>
          {market && scope.market
            ? `${decimal(closes.length)} closes of ${scope.market.symbol}, ${
              date(closes[0]!)
            } to ${date(closes.at(-1)!)}. Attention is cut at ${
              scope.market.closes_at.slice(0, 5)
            }, ${scope.market.time_zone} time. ${
              decimal(market.finding.n)
            } trading days have both series.`
            : "None."}
          {market?.grid.doubts.map((doubt) => ` Note: ${doubt}.`)}
        </dd>
      </dl>
    </section>
  );
}
