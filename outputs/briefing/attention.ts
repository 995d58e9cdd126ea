// How much was edited, and which articles, against the period before.
import {
  type EditedPage,
  readHoldingPages,
} from "../../db/counts/holding_pages.ts";
import {
  piecesOf,
  readTotals,
  readWatchedHours,
  type Slice,
  type Total,
} from "../../db/counts/period_counts.ts";
import { readBusySubjects } from "../../db/counts/trending.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { withoutCategories } from "../../db/spikes/filter.ts";
import { subjectOf } from "../../db/topics/subjects.ts";
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import { HOUR, type Span } from "../../shared/time/time.ts";

const TOP_PAGES = 10;
/** So that ten are left when some are hidden. */
const CANDIDATES = 100;
/** Ranking reads edits one by one, so a long period is ranked by its end: about a day of the world. */
const MOST_EDITS_RANKED = 600_000;

export const spanBefore = ({ from, to }: Span): Span => ({
  from: Math.max(0, 2 * from - to),
  to: from,
});

/** Edits by people to a country's articles on a topic. */
export interface Count {
  country: string;
  topic: string;
  edits: number;
  before: number;
}

/** Every country and topic of the slice that was edited in either period, the most edited first. */
export async function readCounts(
  sql: Sql,
  span: Span,
  slice: Slice,
): Promise<Count[]> {
  const earlier = piecesOf(spanBefore(span)).map((piece) => ({
    ...piece,
    total: 1,
  }));
  const totals = await readTotals(sql, [...piecesOf(span), ...earlier], slice);
  const sum = (rows: Total[], period: number) =>
    rows.filter(({ total }) => total === period).reduce(
      (sum, row) => sum + row.human_edits,
      0,
    );
  const groups = Map.groupBy(
    totals,
    (row) => `${row.country_code} ${row.topic}`,
  );
  return [...groups.values()].flatMap((rows) =>
    rows.slice(0, 1).map(({ country_code: country, topic }) => ({
      country,
      topic,
      edits: Math.round(sum(rows, 0)),
      before: Math.round(sum(rows, 1)),
    }))
  ).sort((a, b) => b.edits - a.edits || a.country.localeCompare(b.country));
}

/** The hours that the period touches, and in how many of them, and of those before, any edit was stored. */
export interface Recorded {
  hours: number;
  now: number;
  before: number;
}

export async function readRecorded(sql: Sql, span: Span): Promise<Recorded> {
  return {
    hours: Math.ceil(span.to / HOUR) - Math.floor(span.from / HOUR),
    now: (await readWatchedHours(sql, span)).size,
    before: (await readWatchedHours(sql, spanBefore(span))).size,
  };
}

const both = (asked: string[] | undefined, listed: string[]): string[] =>
  asked ? listed.filter((value) => asked.includes(value)) : listed;

/** The countries and topics to rank by. A list's are alternatives, each within the other filters. */
function areasOf(
  filter: AlertFilter,
): Pick<AlertFilter, "countries" | "topics">[] {
  const { countries, topics, symbols, items, listed } = filter;
  if (symbols || items) return [];
  if (!listed) return [{ countries, topics }];
  return [
    { countries: both(countries, listed.countries), topics },
    { countries, topics: both(topics, listed.topics) },
  ].filter((area) => area.countries?.length !== 0 && area.topics?.length !== 0);
}

async function rankedSpan(
  sql: Sql,
  span: Span,
  filter: AlertFilter,
): Promise<Span> {
  const areas = areasOf(filter);
  if (areas.length === 0) return span;
  const countries = areas.flatMap((area) => area.countries ?? "*");
  const edits = (await readTotals(sql, piecesOf(span), { countries }))
    .reduce((sum, row) => sum + (row.topic === "all" ? row.edits : 0), 0);
  if (edits <= MOST_EDITS_RANKED) return span;
  const length = (span.to - span.from) * MOST_EDITS_RANKED / edits;
  return {
    ...span,
    from: Math.max(span.from, span.to - Math.ceil(length / HOUR) * HOUR),
  };
}

export interface TopPages {
  pages: EditedPage[];
  /** The period, or its end when it has too many edits to rank. */
  span: Span;
}

export async function readTopPages(
  sql: Sql,
  whole: Span,
  filter: AlertFilter,
): Promise<TopPages> {
  const { countries, topics, symbols, items, listed, hide } = filter;
  const span = await rankedSpan(sql, whole, filter);
  const period = {
    since: new Date(spanBefore(span).from),
    from: new Date(span.from),
    to: new Date(span.to),
    limit: CANDIDATES,
  };
  const held = symbols || items
    ? { symbols: symbols ?? [], items: items ?? [], articles: [] }
    : listed;
  const found = held
    ? await readHoldingPages(sql, { ...held, countries, topics, ...period })
    : [];
  for (const area of areasOf(filter)) {
    found.push(...await readBusySubjects(sql, { ...area, ...period }));
  }
  const shown = await withoutCategories(sql, found, hide);
  const pages = new Map(
    shown.map((page) => [subjectOf(page, page.page_qid), page]),
  );
  return {
    pages: [...pages.values()].sort((a, b) =>
      b.editors - a.editors || b.edits - a.edits
    ).slice(0, TOP_PAGES),
    span,
  };
}
