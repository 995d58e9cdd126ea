import { countryName } from "../../../shared/countries.ts";
import type { Market } from "../../../shared/markets.ts";
import { DAY } from "../../../shared/time.ts";
import type { Point } from "../../charts/shapes.ts";
import { gapsOf, hasValues, stepName } from "../../charts/steps.ts";
import type { TimePanel } from "../../charts/time_series.ts";
import TimeChart from "../../islands/TimeChart.tsx";
import { LONGEST_BREAK } from "../../server/alert_markets.ts";
import type { CountryHistory } from "../../server/country/load.ts";
import { wholeSteps } from "../../server/recording.ts";
import { markersOf } from "./alerts.tsx";

function marketPanels(
  { prices, step }: CountryHistory,
  market: Market,
): TimePanel[] {
  if (!prices || !hasValues(prices.closes)) return [];
  // By the day, a close shares its day's readout with the edits.
  const placed = (points: Point[]) =>
    points.map(([at, value]): Point => [
      step === DAY ? (Math.ceil(at / DAY) - 0.5) * DAY : at,
      value,
    ]);
  return [{
    label: [market.name, market.currency].filter(Boolean).join(", "),
    height: 120,
    zero: false,
    series: [{
      label: market.name,
      tone: 1,
      points: placed(prices.closes),
      maxGap: LONGEST_BREAK,
    }],
  }, {
    label: "Daily return",
    height: 70,
    unit: "percent",
    series: [{
      label: "Daily return",
      kind: "bars",
      tone: "muted",
      points: placed(prices.returns),
    }],
  }];
}

/** Edits, news and the market on one time axis. */
export function Timeline(
  { history, market, topicLabel }: {
    history: CountryHistory;
    market: Market | null;
    topicLabel: string;
  },
) {
  const { country, topic, step, band, news } = history;
  const unit = stepName(step);
  const panels: TimePanel[] = [{
    label: `Edits by people, each ${unit}`,
    height: 190,
    gaps: history.gaps,
    series: [{
      label: "Edits by people",
      tone: 2,
      points: history.byTopic.get(topic) ?? [],
    }],
    band: band.some(([, low]) => low !== null)
      ? { label: "Normal range", points: band }
      : undefined,
  }];
  if (hasValues(news)) {
    panels.push({
      label: `News events on any topic, each ${unit}`,
      height: 70,
      gaps: gapsOf(news, step),
      series: [{ label: "News events", tone: 3, points: news }],
    });
  }
  return (
    <TimeChart
      title={`${countryName(country)}: ${topicLabel}`}
      description={`Edits each ${unit} against their normal range, with alerts, and below them the news and the market where they are stored.`}
      {...wholeSteps(history.span, step)}
      precision={step === DAY ? "day" : "minute"}
      panels={[...panels, ...market ? marketPanels(history, market) : []]}
      markers={markersOf(history.alerts)}
    />
  );
}
