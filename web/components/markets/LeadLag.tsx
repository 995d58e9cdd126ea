import type { Finding, Verdict } from "../../../signals/markets/findings.ts";
import { LEVEL } from "../../../signals/markets/lag_profile.ts";
import { decimal, probability } from "../../../outputs/report/format.ts";
import { VERDICTS } from "../../../outputs/report/verdicts.tsx";
import { formatCount } from "../../client/format.ts";
import IntervalChart from "../../islands/IntervalChart.tsx";
import { Command } from "../Command.tsx";

export const TARGETS = [
  ["return", "Returns"],
  ["volatility", "Price swings"],
] as const;

export const isLink = (verdict: Verdict): boolean =>
  verdict !== "none" && verdict !== "too-little-data";

export const signed = (whole: number | null): string => decimal(whole, 0, true);

/** A test's verdict in words, and the correlation at each lag. */
export function LeadLag({ finding }: { finding: Finding }) {
  const { verdict, sentence, profile, r, r_low, r_high, p, n } = finding;
  return (
    <>
      <div class={`prose verdict ${isLink(verdict) ? "found" : ""}`}>
        <strong>{VERDICTS[verdict]}</strong>
        <p>{sentence}</p>
        {verdict === "none" && (
          <p class="muted">
            That is an answer, and a useful one: this record gives no reason to
            trade on a surge here.
          </p>
        )}
        {verdict === "too-little-data" && (
          <p class="muted">
            Choose a longer period, or add past edits with{" "}
            <Command>replay</Command>.
          </p>
        )}
        {r !== null && (
          <p class="note">
            Best match: r = {decimal(r, 2)} ({decimal(r_low, 2)} to{" "}
            {decimal(r_high, 2)}) at lag {signed(finding.lag)}, over{" "}
            {formatCount(n)} trading days; its p is{" "}
            {probability(p)}, allowing for all {profile.length}{" "}
            lags and targets.
          </p>
        )}
        {finding.warnings.map((text) => (
          <p key={text} class="muted">Note: {text}.</p>
        ))}
      </div>
      {profile.length > 0 && (
        <div class="columns">
          {TARGETS.map(([target, name]) => (
            <IntervalChart
              key={target}
              title={`${name} at each lag`}
              description={`The correlation of attention with ${name.toLowerCase()} at each lag. ${sentence}`}
              xLabel="Trading days by which attention came first"
              yLabel="Correlation"
              height={150}
              strongLabel="Unlikely to be chance"
              bars={profile.filter((test) => test.target === target)
                .map((test) => ({
                  label: signed(test.lag),
                  value: test.r,
                  low: test.r_low,
                  high: test.r_high,
                  strong: test.p < LEVEL,
                }))}
            />
          ))}
        </div>
      )}
    </>
  );
}
