import { countryName } from "../../shared/domain/countries.ts";
import { eventTypeName, QUARTER } from "../../shared/domain/news.ts";
import { DAY, floorTo } from "../../shared/time/time.ts";
import type { NewsQuery } from "./news_volume.ts";
import type { Queryable } from "../postgres/snapshot.ts";

interface Totals {
  events: number;
  /** Of all events in the period (and country), from 0 to 1. */
  share: number;
  /** The part that CAMEO classes as verbal or material conflict. */
  conflict_share: number;
  /** GDELT's mean tone: below zero is negative, and most lie within 10 of it. */
  tone: number | null;
}

export interface NewsCountry extends Totals {
  country_code: string;
  country: string;
}

export interface NewsEventType extends Totals {
  root_code: string;
  event_type: string;
}

const TOTALS = ["events", "share", "conflict_share", "tone"];
export const NEWS_COUNTRY_COLUMNS = ["country_code", "country", ...TOTALS];
export const NEWS_TYPE_COLUMNS = ["root_code", "event_type", ...TOTALS];

/** Whole days come from the daily counts, and only the two ends from quarter-hours. */
function totalsBy(
  sql: Queryable,
  key: "country_code" | "root_code",
  { country = "*", from, to }: NewsQuery,
) {
  const firstDay = new Date(Math.min(Math.ceil(+from / DAY) * DAY, +to));
  const lastDay = new Date(Math.max(floorTo(+to, DAY), +firstDay));
  const counts = (span: string, since: Date, until: Date) =>
    sql`
    select ${sql(key)}, events, conflicts, tones, tone_sum from gdelt_count
    where span = ${span} and time >= ${since} and time < ${until}
      and ${
      key === "country_code"
        ? sql`root_code = '*'`
        : sql`country_code = any (${[country].flat()}::text[])`
    }`;
  return sql<(Totals & { key: string })[]>`
    select * from (
      select ${sql(key)} as key, sum(events) as events,
        round(sum(events)::numeric / max(sum(events)) over (), 4) as share,
        round(sum(conflicts)::numeric / sum(events), 4) as conflict_share,
        round((sum(tone_sum) / nullif(sum(tones), 0))::numeric, 2) as tone
      from (
        ${counts("day", firstDay, lastDay)}
        union all ${counts("quarter", from, firstDay)}
        union all ${counts("quarter", lastDay, to)}
      ) as counts
      group by 1
    ) totals where key <> '*' order by events desc, key`;
}

/** Countries by the events that took place in them, most first. */
export async function newsCountries(
  sql: Queryable,
  query: NewsQuery,
): Promise<NewsCountry[]> {
  return (await totalsBy(sql, "country_code", query))
    .filter(({ key }) => !query.country || [query.country].flat().includes(key))
    .map(({ key, ...totals }) => ({
      country_code: key,
      country: countryName(key),
      ...totals,
    }));
}

/** CAMEO's twenty root types, commonest first. */
export async function newsEventTypes(
  sql: Queryable,
  query: NewsQuery,
): Promise<NewsEventType[]> {
  return (await totalsBy(sql, "root_code", query))
    .map(({ key, ...totals }) => ({
      root_code: key,
      event_type: eventTypeName(key) ?? key,
      ...totals,
    }));
}

export interface NewsCoverage {
  /** Quarter-hours in the period, and how many were imported from either feed and from each. */
  quarters: number;
  imported: number;
  english: number;
  translated: number;
}

export async function newsCoverage(
  sql: Queryable,
  { from, to }: NewsQuery,
): Promise<NewsCoverage> {
  const [row] = await sql<Omit<NewsCoverage, "quarters">[]>`
    select count(distinct time) as imported,
      count(*) filter (where not translated) as english,
      count(*) filter (where translated) as translated
    from gdelt_quarter where time >= ${from} and time < ${to}`;
  const quarters = Math.max(
    0,
    Math.ceil(+to / QUARTER) - Math.ceil(+from / QUARTER),
  );
  return { quarters, imported: 0, english: 0, translated: 0, ...row };
}

/** From the first quarter-hour stored to the end of the last; null without news. */
export async function newsExtent(
  sql: Queryable,
): Promise<{ from: Date; to: Date } | null> {
  const [row] = await sql<{ from: Date; to: Date }[]>`
    select min(time) as "from", max(time) + interval '15 minutes' as "to"
    from gdelt_quarter having min(time) is not null`;
  return row ?? null;
}

/** Fills in the ends that were not given with those of the stored news. */
export async function newsPeriod(
  sql: Queryable,
  { from, to }: { from?: Date; to?: Date },
): Promise<{ from: Date; to: Date }> {
  const stored = await newsExtent(sql);
  const end = to ?? stored?.to ?? new Date();
  return { from: from ?? stored?.from ?? end, to: end };
}
