import type { Source } from "../../shared/domain/addition.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { Span } from "../../shared/time/time.ts";
import { asEditWriter } from "../edits/writes.ts";
import type { Sql } from "../postgres/connect.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Evidence } from "./evidence.ts";
import type { Positions } from "./pages.ts";
import type { SpikeRow } from "./writes.ts";

/** What is read of an alert to find its story. */
export type StoryAlert =
  & Pick<
    SpikeRow,
    | "id"
    | "kind"
    | "subject"
    | "page_qid"
    | "country_codes"
    | "topics"
    | "started_at"
    | "detected_at"
    | "quiet_at"
  >
  & {
    story_id: string;
    evidence: Partial<Pick<Evidence, "new_article" | "pages" | "log">>;
  };

const STORY_ALERT = `
  id, kind, subject, page_qid, country_codes, topics, started_at, detected_at, quiet_at,
  coalesce(story_id, id) as story_id, jsonb_strip_nulls(jsonb_build_object(
    'new_article', evidence -> 'new_article', 'pages', evidence -> 'pages', 'log', evidence -> 'log')) as evidence`;

/** The last change to an alert or an addition. */
export async function readStoryFrontier(sql: Queryable): Promise<number> {
  const [{ position }] = await sql<[{ position: number }]>`
    select greatest(0, (select max(seq) from wm_spike), (select max(seq) from wm_spike_withdrawn),
      (select max(seq) from wm_addition)) as position`;
  return position;
}

/**
 * The alerts whose story may have changed: those that changed themselves or gained or lost an
 * addition, and the rest of a story that lost an alert. `reach` is how far from an alert's raising
 * its additions may lie.
 */
export async function readChangedAlerts(
  sql: Queryable,
  { after, upTo }: Positions,
  reach: number,
): Promise<StoryAlert[]> {
  return await sql.unsafe<StoryAlert[]>(
    `with added as materialized (
      select wiki, title, page_qid, min(dt) - interval '${reach} ms' as first, max(dt) + interval '${reach} ms' as last
      from wm_addition where seq > $1 and seq <= $2 group by 1, 2, 3
    ), others as materialized (
      select id, page_qid, detected_at, evidence -> 'pages' as pages from wm_spike
      where detected_at between (select min(first) from added) and (select max(last) from added)
        and not (seq > $1 and seq <= $2)
    )
    select ${STORY_ALERT} from wm_spike where id = any (array(
      select id from wm_spike where seq > $1 and seq <= $2
      union
      select s.id from wm_spike_withdrawn w join wm_spike s on s.story_id = w.story_id
      where w.seq > $1 and w.seq <= $2
      union
      select id from others join added using (page_qid) where detected_at between first and last
      union
      select id from others cross join jsonb_to_recordset(pages) as p (wiki text, title text)
      join added using (wiki, title) where detected_at between first and last))`,
    [after, upTo],
  );
}

export async function readAlertsRaisedIn(
  sql: Queryable,
  spans: Span[],
): Promise<StoryAlert[]> {
  return await sql.unsafe<StoryAlert[]>(
    `select a.* from json_to_recordset($1::text::json) as s ("from" float8, "to" float8), lateral (
      select ${STORY_ALERT} from wm_spike
      where detected_at between to_timestamp(s.from / 1000) and to_timestamp(s.to / 1000) offset 0
    ) as a`,
    [JSON.stringify(spans)],
  );
}

export async function readAlertsOfStories(
  sql: Queryable,
  stories: string[],
): Promise<StoryAlert[]> {
  return await sql.unsafe<StoryAlert[]>(
    `select ${STORY_ALERT} from wm_spike
    where story_id = any (array(select json_array_elements_text($1::text::json)))`,
    [JSON.stringify(stories)],
  );
}

/** What an alert's standing additions cite and link to, and what Wikidata says of its item. */
export interface Clues {
  sources: Source[];
  /** Each linked article as `wiki:title`, and its item too where that is known. */
  links: string[];
  /** The item's statements that name other items, by property. */
  statements: Record<string, string[]>;
  companies: string[];
}

/** The clues of each scope, in order. */
export async function readClues(
  sql: Queryable,
  scopes: (Span & { qid: string | null; pages: Page[] })[],
): Promise<Clues[]> {
  const during =
    "standing and dt between to_timestamp(s.from / 1000) and to_timestamp(s.to / 1000)";
  return await sql.unsafe<Clues[]>(
    `select told.*,
      coalesce((select item -> 'values' from wikidata_item i where i.qid = s.qid), '{}') as statements,
      array(select company_qid from wm_company_link where page_qid = s.qid) as companies
    from json_to_recordset($1::text::json) as s (index integer, qid text, pages json, "from" float8, "to" float8),
    lateral (
      with added as (
        select wiki, sources, links from wm_addition where page_qid = s.qid and ${during}
        union all
        select a.* from json_to_recordset(s.pages) as p (wiki text, title text), lateral (
          select wiki, sources, links from wm_addition
          where wiki = p.wiki and title = p.title and ${during} and (page_qid = s.qid) is not true offset 0
        ) as a
      ), linked as (select distinct wiki, unnest(links) as title from added)
      select
        (select coalesce(jsonb_agg(distinct source), '[]') from added, jsonb_array_elements(sources) as source) as sources,
        array(
          select name from linked l, unnest(array[
            wiki || ':' || title, (select qid from wikidata_page p where p.wiki = l.wiki and p.title = l.title)
          ]) as name where name is not null) as links
    ) as told order by index`,
    [JSON.stringify(scopes.map((scope, index) => ({ ...scope, index })))],
  );
}

/** Moves alerts to other stories, given by alert id, and tells the stream. */
export async function writeStories(
  sql: Sql,
  stories: Map<string, string>,
): Promise<void> {
  if (stories.size === 0) return;
  await asEditWriter(sql, (tx) =>
    tx`
      update wm_spike set story_id = given.value, seq = nextval('wm_change_seq')
      from json_each_text(${
      JSON.stringify(Object.fromEntries(stories))
    }::text::json) as given
      where id = given.key collate "C"`);
}
