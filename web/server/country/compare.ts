import {
  piecesOf,
  readSteps,
  readTotals,
  readWatchedHours,
} from "../../../db/counts/period_counts.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { expandFilter } from "../../../db/spikes/filter.ts";
import { readPeriodAlerts } from "../../../db/spikes/period_alerts.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { DAY, HOUR, type Span } from "../../../shared/time/time.ts";
import type { Point } from "../../charts/shapes.ts";
import { unusualness } from "../../client/overview.ts";
import {
  askedOf,
  countriesOf,
  type Scope,
  valuesOf,
} from "../../client/scope.ts";
import { type PeriodName, PERIODS } from "../../client/view.ts";
import { briefCache } from "../brief_cache.ts";
import {
  asOneTopic,
  levelsOf,
  levelsOn,
  loadNormals,
  watchedPart,
} from "../live/levels.ts";
import { loadWindow, type Window } from "../live/period.ts";
import { loadLivePrices } from "../live/prices.ts";
import { windowsOf } from "../recording.ts";
import { groupStories } from "../stories/group.ts";

/** What moves markets and governments. */
export const USUAL_TOPICS = ["war", "politics", "economics"];
/** As many as the chart has colours. */
const MOST_DRAWN = 6;
const MOST_ALERTS = 500;
/** A period recorded for less than this does not compare with another. */
const LEAST_WATCHED = 0.9;

export interface ComparedCountry {
  country_code: string;
  country: string;
  /** Standard deviations above normal; null until normal is known. */
  unusualness: number | null;
  human_edits: number;
  expected: number | null;
  /** On the period before, as a fraction. */
  change: number | null;
  open_alerts: number;
  index: string | null;
  index_change: number | null;
}

export interface Comparison {
  window: Window;
  /** The most unusual first. */
  rows: ComparedCountry[];
  chart: Span & { step: number; lines: [code: string, Point[]][] };
}

const remembered = briefCache(32);

const isActive = (row: ComparedCountry) =>
  row.human_edits + row.open_alerts > 0;

async function loadChart(
  sql: Sql,
  codes: string[],
  topic: string[],
  { period, end }: Window,
): Promise<Comparison["chart"]> {
  const { length } = PERIODS[period.name];
  const step = length > DAY ? DAY : HOUR;
  const to = Math.ceil(end / step) * step;
  const span = { from: to - Math.max(2 * DAY, 7 * length), to };
  const lines = await Promise.all(codes.map(async (country) => {
    const steps = await readSteps(sql, { country, topic, step, ...span });
    const counts = new Map(steps.map((row) => [row.at, row.human_edits]));
    const points = windowsOf(span, step)
      .map(({ from }): Point => [from + step / 2, counts.get(from) ?? null]);
    // The step under way is drawn only once it has passed the one before, or it would look like a collapse.
    const [before, last] = points.slice(-2).map(([, count]) => count ?? 0);
    if (end < to && (last ?? 0) <= (before ?? 0)) points.pop();
    return [country, points] satisfies [string, Point[]];
  }));
  return { ...span, step, lines };
}

/** Countries ranked by unusual attention in the latest period. Null when the store is empty. */
export async function loadComparison(
  sql: Sql,
  scope: Scope,
  period: PeriodName,
): Promise<Comparison | null> {
  const window = await loadWindow(sql, { period });
  if (!window) return null;
  const { span, end } = window;
  const topic = valuesOf(scope.topic) ?? USUAL_TOPICS;
  const present = { from: span.from, to: end };
  const earlier = { from: span.from - (end - span.from), to: span.from };
  const totalsOf = async (span: Span) =>
    asOneTopic(await readTotals(sql, piecesOf(span), { topic }), topic);
  const filter = await expandFilter(sql, askedOf(scope));
  const [now, before, hours, normals, alerts, { quotes }] = await Promise.all([
    totalsOf(span),
    totalsOf(earlier),
    readWatchedHours(sql, earlier),
    remembered(
      sql,
      JSON.stringify([present, topic, window.period.watched]),
      () => loadNormals(sql, present, { topic }),
    ),
    readPeriodAlerts(sql, {
      ...filter,
      from: end,
      to: end,
      limit: MOST_ALERTS,
    }),
    loadLivePrices(sql, end),
  ]);
  const { watched } = window.period;
  const levelsFrom = (totals: typeof now) =>
    levelsOn(
      topic.join(),
      levelsOf(totals, { normals, watched, hideBots: true }),
    );
  const [levels, past] = [levelsFrom(now), levelsFrom(before)];
  const comparable =
    Math.min(watched, watchedPart(earlier, hours)) >= LEAST_WATCHED;
  const alerted = groupStories(alerts).flatMap(({ story }) =>
    story.open && story.kind !== "dispute" ? story.country_codes : []
  );
  const codes = countriesOf(scope) ?? [
    ...new Set([
      ...Object.keys(levels).filter((code) =>
        code !== "*" && levels[code]?.human
      ),
      ...alerted,
    ]),
  ];
  const rows = codes.map((code): ComparedCountry => {
    const [level, was] = [levels[code], past[code]?.human];
    return {
      country_code: code,
      country: countryName(code),
      unusualness: unusualness(level),
      human_edits: level?.human ?? 0,
      expected: level?.normal?.[0] ?? null,
      change: comparable && was ? (level?.human ?? 0) / was - 1 : null,
      open_alerts: alerted.filter((one) => one === code).length,
      index: quotes[code]?.name ?? null,
      index_change: quotes[code]?.change ?? null,
    };
  }).sort((a, b) =>
    Number(isActive(b)) - Number(isActive(a)) ||
    (b.unusualness ?? 0) - (a.unusualness ?? 0) ||
    b.human_edits - a.human_edits || b.open_alerts - a.open_alerts ||
    a.country.localeCompare(b.country, "en")
  );
  const named = valuesOf(scope.country) ?? [];
  // Idle countries would only be lines along zero, unless all are idle.
  const edited = rows.filter((row) => row.human_edits > 0);
  const leading = (edited.length > 0 ? edited : rows).map((row) =>
    row.country_code
  );
  const drawn = [...new Set([...named, ...leading])].slice(0, MOST_DRAWN);
  return { window, rows, chart: await loadChart(sql, drawn, topic, window) };
}
