import { DAY } from "../../../shared/time/time.ts";
import type { EventStudy } from "../../../signals/markets/event_study.ts";
import type { RollingPoint } from "../../../signals/markets/rolling.ts";
import type { BandPoint, Point } from "../../charts/shapes.ts";
import IntervalChart from "../../islands/IntervalChart.tsx";
import TimeChart from "../../islands/TimeChart.tsx";
import { formatPercent } from "../../client/format.ts";
import { LONGEST_BREAK } from "../../server/alerts/markets.ts";
import { type Column, DataTable } from "../DataTable.tsx";
import { Panel } from "../Panel.tsx";
import { State } from "../State.tsx";
import { signed, TARGETS } from "./LeadLag.tsx";

/** The estimates with their intervals, broken where windows are missing. */
function courseOf(rolling: RollingPoint[]) {
  const points: Point[] = [];
  const band: BandPoint[] = [];
  for (const { time, r, r_low, r_high } of rolling) {
    const at = Date.parse(time);
    if (at - (points.at(-1)?.[0] ?? at) > LONGEST_BREAK) {
      points.push([at - DAY, null]);
      band.push([at - DAY, null, null]);
    }
    points.push([at, r]);
    band.push([at, r_low, r_high]);
  }
  return { points, band };
}

export function Rolling(
  { rolling, window, lag }: {
    rolling: RollingPoint[];
    window: number;
    lag: number;
  },
) {
  const times = rolling.map(({ time }) => Date.parse(time));
  const note = `Over the ${window} trading days up to each date, at lag ${
    signed(lag)
  }`;
  return (
    <Panel title="Has it changed?" note={note}>
      {rolling.length === 0
        ? (
          <State title="Too few days for one window.">
            Choose a shorter window or a longer period.
          </State>
        )
        : (
          <div class="columns">
            {TARGETS.map(([target, name]) => {
              const { points, band } = courseOf(
                rolling.filter((point) => point.target === target),
              );
              return (
                <TimeChart
                  key={target}
                  title={`${name}, rolling correlation`}
                  description={`${note}.`}
                  from={Math.min(...times)}
                  to={Math.max(...times) + DAY}
                  precision="day"
                  panels={[{
                    height: 150,
                    series: [{ label: "Correlation", points }],
                    band: { label: "95% interval", points: band },
                  }]}
                />
              );
            })}
          </div>
        )}
    </Panel>
  );
}

type Effect = EventStudy["after"][number];

const EFFECTS: Column<Effect>[] = [
  {
    key: "target",
    label: "Days 1 to 5",
    render: (row) => TARGETS.find(([key]) => key === row.target)?.[1],
  },
  ...([
    ["around_alerts", "After alerts"],
    ["ordinary", "Ordinary days"],
    ["difference", "Difference"],
    ["low", "95% interval from"],
    ["high", "to"],
  ] as const).map(([key, label]) => ({
    key,
    label,
    render: (row: Effect) => formatPercent(row[key]),
  })),
];

/** `pooled` is the address of the same study on every country's alerts. */
export function AroundAlerts(
  { study, pooled }: { study: EventStudy; pooled: string | null },
) {
  const { sentence, days, after } = study;
  return (
    <Panel
      title="The market around alerts"
      note="An event study, against matched ordinary days"
    >
      <div class="prose">
        <p>{sentence}</p>
        {days.length === 0 && pooled && (
          <p class="muted">
            Choose a longer period, or test this market against{" "}
            <a href={pooled}>the alerts of every country</a>.
          </p>
        )}
        {days.length > 0 && (
          <p class="muted">
            Day 0 ends at the first close after the alert, so its move may have
            come first.
          </p>
        )}
      </div>
      {days.length > 0 && (
        <>
          <div class="columns">
            {TARGETS.map(([target, name]) => (
              <IntervalChart
                key={target}
                title={`${name} around alerts`}
                description={sentence}
                xLabel="Trading days from the alert"
                yLabel="Difference from ordinary days"
                unit="percent"
                height={150}
                bars={days.filter((day) => day.target === target)
                  .map(({ from_day, difference, low, high }) => ({
                    label: signed(from_day),
                    value: difference,
                    low,
                    high,
                  }))}
              />
            ))}
          </div>
          <DataTable
            name="Event study"
            rows={after}
            exported={[...days, ...after]}
            columns={EFFECTS}
          />
        </>
      )}
    </Panel>
  );
}
