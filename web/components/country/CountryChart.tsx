import type { TopicLabel } from "../../../db/topics/labels.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import type { Market } from "../../../shared/domain/markets.ts";
import { DAY } from "../../../shared/time/time.ts";
import type { Point } from "../../charts/shapes.ts";
import { gapsOf, hasValues, stepName } from "../../charts/steps.ts";
import type { Series, TimePanel } from "../../charts/time_series.ts";
import TimeChart from "../../islands/TimeChart.tsx";
import { LONGEST_BREAK } from "../../server/alerts/markets.ts";
import type { CountryHistory } from "../../server/country/load.ts";
import { wholeSteps } from "../../server/recording.ts";
import { markersOf } from "./alerts.tsx";

/** The other colours are the market's and the news's. */
const TOPIC_TONES = [2, 4, 5, 6] as const;

function marketPanels(
  { prices, step }: CountryHistory,
  market: Market,
): TimePanel[] {
  if (!prices || !hasValues(prices.closes)) return [];
  // On a daily chart a close is drawn at the middle of its day, as the edits
  // are, so that one readout shows both.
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

/** A line of whole steps. An incomplete one is a faint bar, since on the line it would look like a collapse. */
function wholeAndIncomplete(
  series: Series,
  step: number,
  isIncomplete: (at: number) => boolean,
): Series[] {
  const { label, tone, points } = series;
  const isPart = ([at, count]: Point) => count !== null && isIncomplete(at);
  const parts = points.filter(isPart);
  if (parts.length === 0) return [series];
  return [{
    ...series,
    points: points.filter((point) => !isPart(point)),
    maxGap: step,
  }, {
    label: `${label}, incomplete ${stepName(step)}`,
    kind: "bars",
    faint: true,
    tone,
    step,
    points: parts,
  }];
}

/** Edits, news and the market on one time axis. */
export function CountryChart(
  { history, market, topics }: {
    history: CountryHistory;
    market: Market | null;
    /** The first is that of `history`. None is all topics. */
    topics: TopicLabel[];
  },
) {
  const { country, topic, step, band, news } = history;
  const unit = stepName(step);
  const incomplete = new Set(history.incomplete);
  const lines = topics.length > 1
    ? topics
    : [{ key: topic, label: "Edits by people" }];
  const panels: TimePanel[] = [{
    label: `Edits by people, each ${unit}`,
    height: 190,
    gaps: history.gaps,
    series: lines.flatMap(({ key, label }, i) =>
      wholeAndIncomplete(
        {
          label,
          tone: TOPIC_TONES[i] ?? "muted",
          points: history.byTopic.get(key) ?? [],
        },
        step,
        (at) => incomplete.has(at),
      )
    ),
    band: band.some(([, low]) => low !== null)
      ? { label: "Normal range", points: band }
      : undefined,
  }];
  if (hasValues(news)) {
    panels.push({
      label: `News events on any topic, each ${unit}`,
      height: 70,
      gaps: gapsOf(news, step),
      series: wholeAndIncomplete(
        { label: "News events", tone: 3, points: news },
        step,
        (at) => at + step / 2 > Date.now(),
      ),
    });
  }
  return (
    <TimeChart
      title={`${countryName(country)}: ${
        topics.map(({ label }) => label).join(", ") || "all topics"
      }`}
      description={`Edits each ${unit} against their normal range, with alerts, and below them the news and the market where they are stored.`}
      {...wholeSteps(history.span, step)}
      precision={step === DAY ? "day" : "minute"}
      panels={[...panels, ...market ? marketPanels(history, market) : []]}
      markers={markersOf(history.alerts)}
    />
  );
}
