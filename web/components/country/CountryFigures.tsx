import type { Market } from "../../../shared/domain/markets.ts";
import { DAY, isoDay } from "../../../shared/time/time.ts";
import { VERDICTS } from "../../../outputs/report/verdicts.tsx";
import { totalOf } from "../../charts/steps.ts";
import { formatCount, formatNumber } from "../../client/format.ts";
import { type CountryHistory, MOST_ALERTS } from "../../server/country/load.ts";
import { Figure, Figures, Move } from "../Figures.tsx";
import { Time } from "../Time.tsx";

export function CountryFigures(
  { history, market }: { history: CountryHistory; market: Market | null },
) {
  const { step, alerts, finding } = history;
  const points = history.byTopic.get(history.topic) ?? [];
  const [peakAt, peak] = points.reduce(
    (best, point) => (point[1] ?? 0) > (best[1] ?? 0) ? point : best,
    [0, null],
  );
  const closes = history.prices?.closes.flatMap(([, c]) => c ?? []) ?? [];
  const last = closes.at(-1);
  const open = alerts.filter(({ ended_at }) => !ended_at).length;
  return (
    <Figures>
      <Figure label="Edits by people">{formatCount(totalOf(points))}</Figure>
      {peak !== null && (
        <Figure
          label={step === DAY ? "Busiest day" : "Busiest hour"}
          note={step === DAY ? isoDay(peakAt) : <Time at={peakAt - step / 2} />}
        >
          {formatCount(peak)}
        </Figure>
      )}
      <Figure label="Alerts" note={open > 0 && `${open} open`}>
        {alerts.length}
        {alerts.length === MOST_ALERTS && "+"}
      </Figure>
      {market && last !== undefined && (
        <Figure
          label={market.name}
          note={`over the period, to ${formatNumber(last)}`}
        >
          <Move
            change={history.prices?.change ?? null}
          />
        </Figure>
      )}
      {finding && (
        <Figure label="Does attention lead the market?">
          {VERDICTS[finding.verdict]}
        </Figure>
      )}
    </Figures>
  );
}
