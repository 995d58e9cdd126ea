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
import { readPlacedShare } from "../../../db/counts/placed_share.ts";
import { readStageReports } from "../../../db/status/stages.ts";
import { inSnapshot } from "../../../db/postgres/snapshot.ts";
import { DAY, MINUTE, SECOND } from "../../../shared/time/time.ts";
import {
  type Level,
  type Overview,
  unusualness,
} from "../../client/overview.ts";
import { countriesOf, scopeOf, valuesOf } from "../../client/scope.ts";
import type { ListedStory } from "../../client/stories.ts";
import { type Filters, wikiOf } from "../../client/view.ts";
import { pipelineOf } from "../status/pipeline.ts";
import { asOneTopic, levelsOf, levelsOn, loadNormals } from "./levels.ts";
import { loadEdits, loadTrending } from "./lists.ts";
import { loadSliderBars, loadWindow, type Window } from "./period.ts";
import { loadLivePrices } from "./prices.ts";
import { RecentAnswers } from "./recent.ts";
import { loadStories } from "./stories.ts";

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
  commodities: [],
  shares: {},
  alerts: [],
  bulletins: [],
  placed: null,
  pipeline: null,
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
        : readTotals(tx, piecesOf(span), {
          topic: valuesOf(filters.topic) ?? "all",
        }),
      loadEdits(tx, filters, span),
    ]));
}

/** Within the chosen countries: those with an open alert, and then the most unusual or the busiest. */
function notableCountries(
  levels: Record<string, Level>,
  stories: ListedStory[],
  filters: Filters,
): string[] {
  const rank = (code: string) =>
    (filters.shade ? null : unusualness(levels[code])) ?? levels[code]?.edits ??
      0;
  const byRank = (a: string, b: string) =>
    rank(b) - rank(a) || (a < b ? -1 : 1);
  const named = valuesOf(filters.country) ?? [];
  const within = filters.region || named.length > 1
    ? countriesOf(filters)
    : null;
  const alerted = stories.filter((s) => s.open && s.kind !== "dispute")
    .flatMap((story) => story.country_codes).slice(0, HEAT_ROWS / 2);
  const edited = Object.keys(levels)
    .filter((code) => code !== "*" && levels[code]?.edits).sort(byRank);
  return [...new Set([...named, ...alerted, ...edited])]
    .filter((code) => within?.includes(code) ?? true).slice(0, HEAT_ROWS)
    .sort((a, b) =>
      Number(named.includes(b)) - Number(named.includes(a)) || byRank(a, b)
    );
}

async function assemble(request: Request): Promise<Overview> {
  const { sql, filters, window, recent, extent } = request;
  const { period, span, end } = window;
  const topics = valuesOf(filters.topic) ?? ["all"];
  const rank = () => loadTrending(sql, filters, window);
  const ranked = extent.edits >= LARGE_STORE
    ? recent.whenReady(
      [scopeOf(filters), filters.language, filters.at, period.name],
      rank,
    )
    : await rank().then((pages) => () => pages);
  const ofMoment = <T>(name: string, load: () => Promise<T>) =>
    recent.share([name, period.kind === "live" || end], 10 * SECOND, load);
  const [[position, totals, edits], normals, lists, timeline, prices, placed] =
    await Promise.all([
      loadCounted(request),
      normalsFor(request, { topic: topics }),
      loadStories(sql, filters, window),
      loadSliderBars(sql, filters, window, extent.oldest),
      ofMoment("prices", () => loadLivePrices(sql, end)),
      ofMoment(
        "placed",
        () => readPlacedShare(sql, { from: end - DAY, to: span.to }),
      ),
    ]);
  const judging = { watched: period.watched, hideBots: !!filters.bots };
  const levels = levelsOn(
    topics.join(),
    levelsOf(asOneTopic(totals, topics), { ...judging, normals }),
  );
  const countries = notableCountries(levels, lists.alerts, filters);
  const slice = { countries: countries.toSorted() };
  const [own, ownNormals] = await Promise.all([
    filters.language ? totals : readTotals(sql, piecesOf(span), slice),
    normalsFor(request, slice),
  ]);
  const byTopic = levelsOf(own, { ...judging, normals: ownNormals });
  const touched = new Set(
    [...lists.alerts, ...lists.bulletins]
      .flatMap(({ symbol_links }) => symbol_links.map(({ symbol }) => symbol)),
  );
  return {
    position,
    period,
    timeline,
    levels,
    comparable: normals !== null,
    heat: countries.map((code) => [code, byTopic.get(code) ?? {}]),
    ...prices,
    shares: Object.fromEntries(
      Object.entries(prices.shares).filter(([symbol]) => touched.has(symbol)),
    ),
    ...lists,
    placed,
    pipeline: null,
    trending: ranked(),
    edits,
  };
}

/** Prices and bulletins can be there before any edit is. */
async function withoutEdits(sql: Sql, filters: Filters): Promise<Overview> {
  const end = Date.now();
  const [lists, prices] = await Promise.all([
    loadStories(sql, filters, { span: { from: end, to: end }, end }),
    loadLivePrices(sql, end),
  ]);
  return { ...EMPTY, ...lists, ...prices };
}

/** Everything that the Live page shows. */
export async function loadOverview(
  sql: Sql,
  filters: Filters,
  simulated = false,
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
    const overview = window
      ? await assemble({ sql, filters, window, recent, extent })
      : { ...await withoutEdits(sql, filters), position };
    return overview.alerts.some(({ kind }) => kind !== "dispute") ? overview : {
      ...overview,
      pipeline: pipelineOf(await readStageReports(sql), simulated),
    };
  });
}
