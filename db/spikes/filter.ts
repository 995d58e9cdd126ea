// shared/domain/alert_filter.ts, for rows of wm_spike and wm_bulletin.
import type { Fragment } from "postgres";
import type {
  AlertFilter,
  AskedFilter,
  Listed,
} from "../../shared/domain/alert_filter.ts";
import { countriesIn } from "../../shared/domain/regions.ts";
import { readItemMarks } from "../companies/marks.ts";
import type { Sql } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import { readTopicLabels, topicNamed } from "../topics/labels.ts";
import { listNames } from "../watch/lists.ts";

/** A filter that names a topic or a list that the store lacks, and so would look like a quiet day. */
export class UnknownFilterValue extends Error {
  override name = "UnknownFilterValue";
  readonly parameter: "topic" | "list";
  readonly known: string[];
  /** Reads on from the parameter's name. */
  readonly rule: string;

  constructor(parameter: "topic" | "list", known: string[]) {
    const rule = known.length > 0
      ? `must be among ${known.join(", ")}`
      : "must name a watchlist, and there is none yet: make one with the command watch add";
    super(`${parameter} ${rule}`);
    this.parameter = parameter;
    this.known = known;
    this.rule = rule;
  }
}

/** What the lists hold now, with what links to their companies. An unknown list holds nothing. */
export async function readListed(
  sql: Queryable,
  lists: string[],
): Promise<Listed> {
  const [row] = await sql<[Listed & { regions: string[] }]>`
    with entry as (select kind, value from wm_watch where list = any (${lists}::text[])),
      followed as (select * from wm_followed where list = any (${lists}::text[]))
    select array(select value from entry where kind = 'symbol') as symbols,
      array(select page_qid from followed where page_qid is not null) as items,
      array(select wiki || ':' || title from followed where wiki is not null and title is not null) as articles,
      array(select value from entry where kind = 'country') as countries,
      array(select value from entry where kind = 'region') as regions,
      array(select value from entry where kind = 'topic') as topics`;
  const { regions: region, countries: country, ...listed } = row;
  return { ...listed, countries: countriesIn({ country, region }) ?? [] };
}

/** Spells out regions and lists, and takes the names of topics and lists on trust. */
export async function expandFilter(
  sql: Queryable,
  asked: AskedFilter,
): Promise<AlertFilter> {
  return {
    countries: countriesIn(asked),
    topics: asked.topic?.includes("all") ? undefined : asked.topic,
    symbols: asked.symbol,
    items: asked.page_qid,
    listed: asked.list && await readListed(sql, asked.list),
    hide: asked.hide,
  };
}

function spelt(parameter: "topic" | "list", asked: string[], known: string[]) {
  return asked.map((name) => {
    const found = topicNamed(known, name);
    if (!found) throw new UnknownFilterValue(parameter, known);
    return found;
  });
}

/** Spells topics and lists as the store does, whatever their case. Throws `UnknownFilterValue`. */
export async function checkFilter(
  sql: Queryable,
  asked: AskedFilter,
): Promise<AskedFilter> {
  const checked = { ...asked };
  if (asked.topic?.some((name) => name !== "all")) {
    const keys = (await readTopicLabels(sql)).map(({ key }) => key);
    checked.topic = spelt("topic", asked.topic, ["all", ...keys]);
  }
  if (asked.list) {
    checked.list = spelt("list", asked.list, await listNames(sql));
  }
  return checked;
}

/** The filter that a user asked for, ready for a query. Throws `UnknownFilterValue`. */
export async function resolveFilter(
  sql: Queryable,
  asked: AskedFilter,
): Promise<AlertFilter> {
  return await expandFilter(sql, await checkFilter(sql, asked));
}

/** `hide`, for pages that are not alerts and so have no `category` of their own. */
export async function withoutCategories<
  Page extends { page_qid: string | null },
>(
  sql: Sql,
  pages: Page[],
  hide: readonly string[] | undefined,
): Promise<Page[]> {
  if (!hide) return pages;
  const marksOf = await readItemMarks(sql, pages.map((page) => page.page_qid));
  return pages.filter(({ page_qid }) =>
    !hide.includes(marksOf(page_qid).category ?? "")
  );
}

/** A condition for `where`, on the columns that wm_spike and wm_bulletin share. */
export function passesFilterSql(
  sql: Queryable,
  { countries, topics, symbols, items, listed, hide }: AlertFilter,
): Fragment {
  const onList = listed && sql`and (
    symbols && ${listed.symbols}::text[] or page_qid = any (${listed.items}::text[])
    or wiki || ':' || title = any (${listed.articles}::text[])
    or country_codes && ${listed.countries}::text[] or topics && ${listed.topics}::text[])`;
  return sql`true
    ${countries ? sql`and country_codes && ${countries}::text[]` : sql``}
    ${topics ? sql`and topics && ${topics}::text[]` : sql``}
    ${symbols ? sql`and symbols && ${symbols}::text[]` : sql``}
    ${items ? sql`and page_qid = any (${items}::text[])` : sql``}
    ${hide ? sql`and coalesce(category, '') <> all (${hide}::text[])` : sql``}
    ${onList ?? sql``}`;
}
