// The SQL of the stock questions. It is shown as well as run, so values are written into it, and it
// has nothing that a shell would expand between double quotes.
import { eventTypeName } from "../../shared/domain/news.ts";
import { MINUTE, type Span } from "../../shared/time/time.ts";
import { isCancelled, type Sql } from "../postgres/connect.ts";
import { piecesOf } from "./period_counts.ts";

export interface Asked {
  from: Date;
  /** Exclusive. */
  to: Date;
  wiki?: string;
  country?: string;
  bots?: boolean;
  limit: number;
}

export type AnswerRow = Record<string, string | number | boolean | Date | null>;

export interface AnswerTable {
  columns: string[];
  rows: AnswerRow[];
}

const timeText = (time: Date) => time.toISOString().replace(".000Z", "Z");

function literal(value: string | Date): string {
  const text = value instanceof Date ? timeText(value) : value;
  if (/^[\w*:. -]+$/.test(text)) return `'${text}'`;
  throw new RangeError(`Cannot write ${JSON.stringify(text)} into a query`);
}

function within(column: string, { from, to }: Asked): string {
  return `${column} >= ${literal(from)} and ${column} < ${literal(to)}`;
}

function minutesOf({ wiki = "*" }: Asked, spans: Span[]): string {
  const ranges = spans.map(({ from, to }) =>
    `[${timeText(new Date(from))}, ${timeText(new Date(to))})`
  );
  return `wm_edits_by_minute(${literal(wiki)},\n  '{${ranges.join(",\n  ")}}')`;
}

/** Whole days come from the daily counts, and only the two ends from quarter-hours. */
function newsWithin(asked: Asked, columns: string, condition: string): string {
  const [days] = piecesOf({ from: +asked.from, to: +asked.to }, ["day"]);
  const from = new Date(days?.from ?? asked.to);
  const to = new Date(days?.to ?? asked.to);
  const spans = [
    ["quarter", { ...asked, to: from }],
    ["day", { ...asked, from, to }],
    ["quarter", { ...asked, from: to }],
  ] as const;
  const parts = spans.filter(([, { from, to }]) => from < to)
    .map(([span, period]) => `
  select ${columns} from gdelt_count where ${condition}
    and span = '${span}' and ${within("time", period)}`);
  return `(${parts.join("\n  union all")}\n) as counts`;
}

export function newsCountriesSql(asked: Asked): string {
  return `select country_code, sum(events) as events, sum(conflicts) as conflict_events
from ${newsWithin(asked, "country_code, events, conflicts", "root_code = '*'")}
where country_code <> '*'
group by country_code
order by events desc, country_code
limit ${asked.limit}`;
}

export function eventTypesSql(asked: Asked): string {
  const names = Array.from(
    { length: 20 },
    (_, i) =>
      (i % 4 ? "" : "\n    ") +
      literal(eventTypeName(String(i + 1).padStart(2, "0")) ?? ""),
  );
  return `select root_code, (array[${names.join(", ").replaceAll(" \n", "\n")}
  ])[root_code::int] as event_type, sum(events) as events
from ${
    newsWithin(
      asked,
      "root_code, events",
      `country_code = ${literal(asked.country ?? "*")}`,
    )
  }
where root_code <> '*'
group by root_code
order by events desc, root_code
limit ${asked.limit}`;
}

export function editsPerMinuteSql(asked: Asked, watched: Span[]): string {
  return `select minute, edits
from ${minutesOf(asked, watched)}
order by minute`;
}

export function peakHoursSql(asked: Asked, watched: Span[]): string {
  return `select date_part('hour', minute) as hour_utc, sum(edits) as edits,
  count(*) as minutes_recorded, round(avg(edits), 2) as edits_per_minute
from ${minutesOf(asked, watched)}
group by 1
order by edits desc, hour_utc`;
}

export function activeEditorsSql(asked: Asked): string {
  const conditions = [
    "user_text is not null",
    ...asked.bots ? [] : ["not bot"],
    ...asked.wiki ? [`wiki = ${literal(asked.wiki)}`] : [],
  ];
  return `select user_text as editor, count(*) as edits, sum(added) as bytes_added,
  sum(removed) as bytes_removed, max(dt) as last_edit_at
from wm_edit
where ${within("dt", asked)}
  and ${conditions.join(" and ")}
group by user_text
order by edits desc, editor
limit ${asked.limit}`;
}

/** The hours in which both were being recorded. */
export function newsAndEditsSql(asked: Asked): string {
  const country = literal(asked.country ?? "*");
  return `with news as (
  select date_trunc('hour', time) as hour, coalesce(sum(events), 0) as events
  from (select distinct time from gdelt_quarter) as imported
  left join (
    select time, events from gdelt_count
    where span = 'quarter' and root_code = '*' and country_code = ${country}
  ) as counted using (time)
  where ${within("time", asked)}
  group by 1 having count(*) = 4
)
select hour, events as news_events,
  coalesce(sum(edits) filter (where country_code = ${country}), 0) as edits
from news join wm_hour using (hour)
where topic = 'all' and country_code in ('*', ${country})
group by hour, events
order by hour`;
}

/** The minutes in which any edit is stored, oldest first. */
export async function readEditedMinutes(
  sql: Sql,
  { from, to }: Span,
): Promise<{ time: number; edits: number }[]> {
  // A summary gives an hour in one row, where wm_minute has it on 60 pages.
  const [{ hours }] = await sql<[{ hours: [number, number[]][] | null }]>`
    select json_agg(json_build_array(date_part('epoch', h.hour) * 1000, coalesce(
      (select by_minute from wm_hour_wiki w where (w.hour, wiki, w.edits) = (h.hour, '*', h.edits)),
      array(
        select coalesce((
          select edits from wm_minute m where (m.country_code, m.topic, m.minute) = ('*', 'all', start)), 0)
        from generate_series(h.hour, h.hour + interval '59 minutes', '1 minute') as start)
    )) order by h.hour) as hours
    from wm_hour h where country_code = '*' and topic = 'all'
      and hour >= ${new Date(from)} and hour < to_timestamp(${to / 1000})`;
  return (hours ?? []).flatMap(([hour, counts]) =>
    counts.map((edits, i) => ({ time: hour + i * MINUTE, edits }))
      .filter(({ edits }) => edits > 0)
  );
}

export const QUESTION_SECONDS = 30;

/** Runs one of the queries above; null when it takes too long. */
export async function runQuestion(
  sql: Sql,
  text: string,
): Promise<AnswerTable | null> {
  try {
    return await sql.begin("read only", async (tx) => {
      await tx`
        select set_config('statement_timeout', ${`${QUESTION_SECONDS}s`}, true), set_config('jit', 'off', true)`;
      const rows = await tx.unsafe<AnswerRow[]>(text);
      return { columns: rows.columns.map(({ name }) => name), rows: [...rows] };
    });
  } catch (error) {
    if (isCancelled(error)) return null;
    throw error;
  }
}

/** Whether each editor in an answer to `activeEditorsSql` is still named on their latest edit. */
export async function areStillNamed(
  sql: Sql,
  rows: AnswerRow[],
): Promise<boolean> {
  const hidden = await sql`
    select from json_to_recordset(${
    JSON.stringify(rows)
  }::text::json) as r (editor text, last_edit_at timestamptz)
    where not exists (select from wm_edit where dt = r.last_edit_at and user_text = r.editor offset 0)
    limit 1`;
  return hidden.length === 0;
}
