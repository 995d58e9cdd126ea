// Alerts as the dashboard lists them: without their bulky evidence, and with their stories.
import type { AlertFilter } from "../../shared/domain/alert_filter.ts";
import type { Span } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Evidence } from "./evidence.ts";
import { passesFilterSql } from "./filter.ts";
import { type Spike, SPIKE_COLUMNS, type SpikeQuery } from "./reads.ts";

export type AlertRow = Omit<Spike, "evidence">;

const ROW_COLUMNS = SPIKE_COLUMNS.filter((column) => column !== "evidence");

export type ListedAlert =
  & AlertRow
  & Pick<Evidence, "series" | "at_detection" | "step_minutes">
  & {
    /** Now, or at the end of the span asked for. */
    open: boolean;
    /** Its position on `wm_change_seq` when it was raised. */
    raised_seq: number;
  };

const listedColumns = (sql: Queryable) =>
  sql`${sql(ROW_COLUMNS)}, raised_seq,
    evidence -> 'series' as series, evidence -> 'at_detection' as at_detection,
    evidence -> 'step_minutes' as step_minutes`;

interface PeriodQuery extends Span, AlertFilter {
  wiki?: string;
  /** Applies separately to disputes and to the other kinds. */
  limit: number;
}

/** The alerts that were open at some time in a span: those still open at its end first, then the newest. */
export async function readPeriodAlerts(
  sql: Queryable,
  query: PeriodQuery,
): Promise<ListedAlert[]> {
  const { wiki, limit } = query;
  const [from, to] = [new Date(query.from), new Date(query.to)];
  const inWiki = wiki
    ? sql`and evidence -> 'languages' @> ${
      JSON.stringify([{ wiki }])
    }::text::jsonb`
    : sql``;
  return [
    ...await sql<ListedAlert[]>`
    select ${
      listedColumns(sql)
    }, open from (values (false), (true)) as kinds (disputes), lateral (
      select *, coalesce(ended_at >= ${to}, true) as open from wm_spike
      where (kind = 'dispute') = disputes and detected_at < ${to} and coalesce(ended_at > ${from}, true)
        and (ended_at is null or detected_at > ${from}::timestamptz - interval '180 days')
        and ${passesFilterSql(sql, query)} ${inWiki}
      order by open desc, detected_at desc, id limit ${limit}
    ) as alerts`,
  ];
}

function matchingSql(sql: Queryable, query: SpikeQuery) {
  const { kinds, paces, open, from, to } = query;
  return sql`${passesFilterSql(sql, query)}
    ${kinds ? sql`and kind = any (${kinds}::text[])` : sql``}
    ${paces ? sql`and pace = any (${paces}::text[])` : sql``}
    ${open === undefined ? sql`` : sql`and (ended_at is null) = ${open}`}
    ${from ? sql`and detected_at >= ${from}` : sql``}
    ${to ? sql`and detected_at < ${to}` : sql``}`;
}

/** The last raised first. */
export async function readAlertRows(
  sql: Queryable,
  query: Omit<SpikeQuery, "after">,
): Promise<AlertRow[]> {
  return [
    ...await sql<AlertRow[]>`
    select ${sql(ROW_COLUMNS)} from wm_spike where ${matchingSql(sql, query)}
    order by detected_at desc, id desc limit ${query.limit}`,
  ];
}

/**
 * The matching alerts of `limit` stories. A story takes its place by the first of
 * them, newest first, and `after` is that alert of the story before.
 */
export async function readStoryAlerts(
  sql: Queryable,
  query: SpikeQuery,
): Promise<ListedAlert[]> {
  const { after, limit } = query;
  const matching = () => matchingSql(sql, query);
  const older = after
    ? sql`and (detected_at, id) < (${after.detected_at}, ${after.id})`
    : sql``;
  return [
    ...await sql<ListedAlert[]>`
    with firsts as (
      select id as first_id, story_id as story from wm_spike s
      where ${matching()} ${older} and not exists (
        select from wm_spike where story_id = s.story_id and (detected_at, id) < (s.detected_at, s.id)
          and ${matching()})
      order by detected_at desc, id desc limit ${limit}
    )
    select ${listedColumns(sql)}, ended_at is null as open
    from firsts join wm_spike on story_id = story or id = first_id where ${matching()}`,
  ];
}

/** Every alert of one story, oldest first. */
export async function readAlertsOfStory(
  sql: Queryable,
  storyId: string,
): Promise<ListedAlert[]> {
  return [
    ...await sql<ListedAlert[]>`
    select ${listedColumns(sql)}, ended_at is null as open from wm_spike
    where story_id = ${storyId} order by detected_at, id`,
  ];
}

/** The positions at which bulletins were issued, by id. */
export async function readBulletinPositions(
  sql: Queryable,
  ids: string[],
): Promise<Map<string, number>> {
  const rows = ids.length === 0 ? [] : await sql<
    { id: string; raised_seq: number }[]
  >`select id, raised_seq from wm_bulletin where id = any (${ids}::text[])`;
  return new Map(rows.map(({ id, raised_seq }) => [id, raised_seq]));
}
