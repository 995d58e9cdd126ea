import { readLatestPosition } from "../../../db/edits/changes.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readLanguageTotals } from "../../../db/counts/language_counts.ts";
import { perStore } from "../../../db/postgres/per_store.ts";
import {
  type Extent,
  piecesOf,
  readExtent,
  readTotals,
  type Slice,
} from "../../../db/counts/period_counts.ts";
import { inSnapshot } from "../../../db/postgres/snapshot.ts";
import { MINUTE, SECOND } from "../../../shared/time/time.ts";
import {
  type Level,
  type ListedAlert,
  type Overview,
  unusualness,
} from "../../client/overview.ts";
import { type Filters, wikiOf } from "../../client/view.ts";
import { levelsOf, loadNormals } from "./levels.ts";
import { loadAlerts, loadEdits, loadQuotes, loadTrending } from "./lists.ts";
import { loadSliderBars, loadWindow, type Window } from "./period.ts";
import { RecentAnswers } from "./recent.ts";

/** A store with fewer edits answers at once, and is always asked afresh. */
const LARGE_STORE = 100_000;
const HEAT_ROWS = 12;

const EMPTY: Overview = {
  position: 0,
  period: null,
  timeline: null,
  levels: {},
  comparable: false,
  heat: [],
  quotes: {},
  alerts: [],
  trending: [],
  edits: [],
};

interface Request {
  sql: Sql;
  filters: Filters;
  window: Window;
  recent: RecentAnswers;
  extent: Extent;
}

const sharedOf = perStore(() => new RecentAnswers());

/**
 * Normal levels change slowly, so nearby periods share them. There are none
 * when filtering by language.
 */
function normalsFor({ sql, filters, window, recent }: Request, slice: Slice) {
  if (filters.language) return null;
  const length = window.end - window.span.from;
  const to = Math.floor(window.end / (5 * MINUTE)) * 5 * MINUTE;
  const span = { from: to - length, to };
  return recent.share(
    [span, slice],
    5 * MINUTE,
    () => loadNormals(sql, span, slice),
  );
}

/** Counts, list and position come from one snapshot, so later events add to them exactly. */
function loadCounted({ sql, filters, window: { span } }: Request) {
  const wiki = wikiOf(filters);
  return inSnapshot(sql, (tx) =>
    Promise.all([
      readLatestPosition(tx),
      wiki
        ? readLanguageTotals(tx, wiki, span)
        : readTotals(tx, piecesOf(span), { topic: filters.topic ?? "all" }),
      loadEdits(tx, filters, span),
    ]));
}

/** The chosen country, those with an open alert, and then the most unusual or the busiest. */
function notableCountries(
  levels: Record<string, Level>,
  alerts: ListedAlert[],
  { country: chosen, shade }: Filters,
): string[] {
  const rank = (code: string) =>
    (shade ? null : unusualness(levels[code])) ?? levels[code]?.edits ?? 0;
  const byRank = (a: string, b: string) =>
    rank(b) - rank(a) || (a < b ? -1 : 1);
  const alerted = alerts.filter((a) => a.open && a.kind !== "dispute")
    .flatMap((alert) => alert.country_codes).slice(0, HEAT_ROWS / 2);
  const edited = Object.keys(levels)
    .filter((code) => code !== "*" && levels[code]?.edits).sort(byRank);
  return [...new Set([...chosen ? [chosen] : [], ...alerted, ...edited])]
    .slice(0, HEAT_ROWS)
    .sort((a, b) =>
      Number(b === chosen) - Number(a === chosen) || byRank(a, b)
    );
}

async function assemble(request: Request): Promise<Overview> {
  const { sql, filters, window, recent, extent } = request;
  const { period, span, end } = window;
  const topic = filters.topic ?? "all";
  const rank = () => loadTrending(sql, filters, window);
  const ranked = extent.edits >= LARGE_STORE
    ? recent.whenReady([
      filters.country,
      topic,
      filters.language,
      filters.at,
      period.name,
    ], rank)
    : await rank().then((pages) => () => pages);
  const [[position, totals, edits], normals, alerts, timeline, quotes] =
    await Promise.all([
      loadCounted(request),
      normalsFor(request, { topic }),
      loadAlerts(sql, filters, window),
      loadSliderBars(sql, filters, window, extent.oldest),
      recent.share(
        ["quotes", period.kind === "live" || end],
        10 * SECOND,
        () => loadQuotes(sql, end),
      ),
    ]);
  const judging = { watched: period.watched, hideBots: !!filters.bots };
  const counted = levelsOf(totals, { ...judging, normals });
  const levels = Object.fromEntries(
    [...counted].flatMap(([code, own]) =>
      own[topic] ? [[code, own[topic]]] : []
    ),
  );
  const countries = notableCountries(levels, alerts, filters);
  const slice = { countries: countries.toSorted() };
  const byTopic = filters.language ? counted : await Promise.all([
    readTotals(sql, piecesOf(span), slice),
    normalsFor(request, slice),
  ]).then(([totals, normals]) => levelsOf(totals, { ...judging, normals }));
  return {
    position,
    period,
    timeline,
    levels,
    comparable: normals !== null,
    heat: countries.map((code) => [code, byTopic.get(code) ?? {}]),
    quotes,
    alerts,
    trending: ranked(),
    edits,
  };
}

/** Everything that the Live page shows. */
export async function loadOverview(
  sql: Sql,
  filters: Filters,
): Promise<Overview> {
  const [extent, position] = await Promise.all([
    readExtent(sql),
    readLatestPosition(sql),
  ]);
  const recent = extent.edits >= LARGE_STORE
    ? sharedOf(sql)
    : new RecentAnswers();
  return await recent.share(["overview", filters], SECOND, async () => {
    const window = await loadWindow(sql, filters);
    return window
      ? await assemble({ sql, filters, window, recent, extent })
      : { ...EMPTY, position };
  });
}
