import type { JSX } from "preact";
import { timeTicks } from "../../shared/charts/scales.ts";
import type { Span } from "../../shared/time/time.ts";
import type { EventStudy } from "../../signals/markets/event_study.ts";
import type { Finding, Verdict } from "../../signals/markets/findings.ts";
import type { StoredFinding } from "../../signals/markets/from_store.ts";
import { LEVEL } from "../../signals/markets/lag_profile.ts";
import { type RollingPoint, WINDOW } from "../../signals/markets/rolling.ts";
import { Chart, IntervalChart, linePath } from "./chart.tsx";
import { decimal, probability } from "./format.ts";
import type { MarketSection } from "./gather.ts";
import { Table } from "./table.tsx";

export const VERDICTS: Record<Verdict, string> = {
  "leads": "Attention leads the market",
  "coincides": "Attention coincides with the market",
  "follows": "Attention follows the market",
  "none": "No evidence of a link",
  "too-little-data": "Too little data to tell",
};

const TARGETS = [["return", "Returns"], ["volatility", "Volatility"]] as const;

function Profile({ profile }: Pick<Finding, "profile">): JSX.Element {
  return (
    <div class="together">
      <p>
        Correlation at each lag in trading days, with its 95% interval. To the
        right of 0, attention came first. A filled point stands out even after
        allowing for all {profile.length} tests.
      </p>
      <div class="pair">
        {TARGETS.map(([target, title]) => (
          <IntervalChart
            key={target}
            title={title}
            estimates={profile.filter((test) => test.target === target).map((
              test,
            ) => ({
              at: test.lag,
              value: test.r,
              low: test.r_low,
              high: test.r_high,
              notable: test.p < LEVEL,
            }))}
          />
        ))}
      </div>
    </div>
  );
}

function FindingTable(
  { findings }: { findings: StoredFinding[] },
): JSX.Element {
  return (
    <Table
      headings={[
        "Topic",
        "Verdict",
        "Best match",
        "Lag",
        "r",
        "95% interval",
        "p",
        "q",
        "Days",
      ]}
      textColumns={3}
      rows={findings.map((
        { topic, verdict, target, lag, r, r_low, r_high, p, q, n },
      ) => [
        topic,
        q !== null && q < LEVEL
          ? <b key={topic}>{verdict}</b>
          : verdict.replaceAll("-", " "),
        target ?? "–",
        decimal(lag, 0, true),
        decimal(r, 2),
        r === null ? "–" : `${decimal(r_low, 2)} to ${decimal(r_high, 2)}`,
        probability(p),
        probability(q),
        decimal(n),
      ])}
    />
  );
}

function Rolling(
  { points, span }: { points: RollingPoint[]; span: Span },
): JSX.Element {
  const ticks = timeTicks(span).filter((_, i) => i % 2 === 0);
  return (
    <div class="together">
      <h3>Has it changed?</h3>
      <p>
        Same-day correlation over the last {WINDOW.usual}{" "}
        trading days, with its 95% interval.
      </p>
      <div class="pair">
        {TARGETS.map(([target, title]) => {
          const along = (key: "r" | "r_low" | "r_high") =>
            points.filter((point) => point.target === target)
              .map((
                point,
              ): [number, number] => [Date.parse(point.time), point[key]]);
          return (
            <Chart
              key={target}
              title={title}
              width={350}
              span={span}
              ticks={ticks}
              values={[
                0,
                ...points.flatMap(({ r_low, r_high }) => [r_low, r_high]),
              ]}
              draw={(scales) => (
                <>
                  <path
                    class="band"
                    d={linePath(scales, [
                      ...along("r_low"),
                      ...along("r_high").reverse(),
                    ])}
                  />
                  <path class="line" d={linePath(scales, along("r"))} />
                </>
              )}
            />
          );
        })}
      </div>
    </div>
  );
}

export function Tests(
  { market: { finding, byTopic, rolling }, span }: {
    market: MarketSection;
    span: Span;
  },
): JSX.Element | null {
  if (finding.verdict === "too-little-data") return null;
  return (
    <section>
      <div class="together">
        <h2>Does attention move the market?</h2>
        <FindingTable findings={[finding]} />
        <Profile profile={finding.profile} />
      </div>
      {byTopic.length > 0 && (
        <div class="together">
          <h3>By topic</h3>
          <FindingTable findings={byTopic} />
        </div>
      )}
      {rolling.length > 0 && <Rolling points={rolling} span={span} />}
    </section>
  );
}

export function AroundAlerts(
  { study: { sentence, days } }: { study: EventStudy },
): JSX.Element {
  return (
    <section class="together">
      <h2>The market around alerts</h2>
      <p>
        {sentence}
        {days.length > 0 &&
          " The charts show the difference from matched ordinary days. Day 0 ends at the first close after the alert, so its move may have come first."}
      </p>
      <div class="pair">
        {days.length > 0 && TARGETS.map(([target, title]) => (
          <IntervalChart
            key={target}
            title={title}
            suffix="%"
            estimates={days.filter((day) => day.target === target).map((
              day,
            ) => ({
              at: day.from_day,
              value: day.difference * 100,
              low: day.low * 100,
              high: day.high * 100,
              notable: false,
            }))}
          />
        ))}
      </div>
    </section>
  );
}
