// What /watch and /api/companies show of each company, read for many at once.
import type { HeadlineDetail, Source } from "../../shared/domain/addition.ts";
import type { Company, SymbolLink } from "../../shared/domain/companies.ts";
import type { Queryable } from "../postgres/snapshot.ts";

/** Times within these are ISO 8601 text. */
export interface Attention {
  symbol: string;
  /** The readers of its article on the last days that are known, oldest first. */
  recent_views: number[];
  views_day: string | null;
  usual_views: number | null;
  /** The peak of its last run of unusual days, within 90 days of `views_day`. */
  unusual: { day: string; views: number; usual_views: number } | null;
  /** By people, on its article in every language, in the 24 hours before the time asked for. */
  edits: number;
  editors: number;
  bulletin: {
    id: string;
    dt: string;
    wiki: string;
    title: string;
    rev_id: number;
    text: string;
    sources: Source[];
    standing: boolean;
    symbol_links: SymbolLink[];
  } | null;
  alert: {
    id: string;
    kind: string;
    detected_at: string;
    open: boolean;
    title: string;
    editors: number;
    headline: string | null;
    headline_detail: HeadlineDetail | null;
    symbol_links: SymbolLink[];
  } | null;
  /** Null unless its history is being kept. */
  progress: number | null;
  problem: string | null;
}

const RECENT_DAYS = 21;

/** One row for each holding, in the order given. */
export async function readAttention(
  sql: Queryable,
  holdings: { symbol: string; qid: string | null }[],
  at: Date,
): Promise<Attention[]> {
  // `offset 0` keeps Postgres on the index of symbols. It would else scan back in time for each holding.
  return [
    ...await sql<Attention[]>`
      select h.symbol, coalesce(v.views, '{}') as recent_views, v.day as views_day, v.usual_views,
        to_json(u) as unusual, e.edits, e.editors, to_json(b) as bulletin, to_json(a) as alert,
        p.progress, p.problem
      from rows from (json_to_recordset(${JSON.stringify(holdings)}::text::json)
        as (symbol text, qid text)) with ordinality h (symbol, qid, place)
      left join wm_company_history p on p.qid = h.qid
      left join lateral (
        select day, usual_views, array(
            select views from wm_company_day
            where qid = h.qid and day > last.day - ${RECENT_DAYS}::integer and day <= last.day
              and views is not null
            order by day) as views
        from (select day, usual_views from wm_company_day where qid = h.qid and views is not null
          order by day desc limit 1) last
      ) v on true
      left join lateral (
        select day, views, usual_views from wm_company_day
        where qid = h.qid and unusual and day > v.day - 90
        order by day > max(day) over () - 7 desc, views desc limit 1
      ) u on true
      left join lateral (
        select count(*) as edits, count(distinct user_text) as editors from wm_edit
        where page_qid = h.qid and dt > ${at}::timestamptz - interval '1 day' and dt <= ${at} and not bot
      ) e on true
      left join lateral (
        select id, dt, wiki, title, rev_id, text, sources, standing, symbol_links
        from (select * from wm_bulletin where symbols @> array[h.symbol] offset 0) own
        where text <> ''
        -- A reverted one gives way to the last that stands: after a day, or at once if it had no source.
        order by standing or (sources <> '[]' and dt > ${at}::timestamptz - interval '1 day') desc,
          dt desc, id limit 1
      ) b on true
      left join lateral (
        select id, kind, detected_at, ended_at is null as open, title, editors, headline, headline_detail,
          symbol_links
        from (select * from wm_spike where symbols @> array[h.symbol] offset 0) own
        order by detected_at desc, id limit 1
      ) a on true
      order by h.place`,
  ];
}

export interface CompanyQuery {
  /** A company must pass each of these that is given, by any of its values. */
  symbols?: string[];
  items?: string[];
  countries?: string[];
  lists?: string[];
  /** The last row of the page before. */
  after?: Pick<Company, "symbol" | "qid">;
  limit: number;
}

/** Companies by their home symbol, with the lists that follow each. */
export async function readCompanies(
  sql: Queryable,
  { symbols, items, countries, lists, after, limit }: CompanyQuery,
): Promise<(Company & { lists: string[] })[]> {
  return [
    ...await sql<(Company & { lists: string[] })[]>`
      select qid, name, symbol, symbols, isin, country_code, coalesce(lists, '{}') as lists
      from wm_company
      left join (select qid, array_agg(distinct list) as lists from wm_watched_company group by qid) w
        using (qid)
      where true
        ${symbols ? sql`and symbols && ${symbols}::text[]` : sql``}
        ${items ? sql`and qid = any (${items}::text[])` : sql``}
        ${
      countries ? sql`and country_code = any (${countries}::text[])` : sql``
    }
        ${lists ? sql`and lists && ${lists}::text[]` : sql``}
        ${
      after ? sql`and (symbol, qid) > (${after.symbol}, ${after.qid})` : sql``
    }
      order by symbol, qid limit ${limit}`,
  ];
}

/** The known company of each ISIN that has one. */
export async function companiesByIsin(
  sql: Queryable,
  isins: string[],
): Promise<Map<string, Company>> {
  const rows = await sql<Company[]>`
    select qid, name, symbol, symbols, isin, country_code from wm_company
    where isin = any (${isins}::text[])`;
  return new Map(rows.map((company) => [company.isin ?? "", company]));
}
