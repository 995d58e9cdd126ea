import { isoDay, MINUTE, type Span } from "../../shared/time/time.ts";
import { EDITOR } from "../edits/editor.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import {
  CHANGED_EDITS,
  type Positions,
  WATCHED_COLUMNS,
  type WatchedEdit,
  withPeople,
} from "./pages.ts";
import { SUBJECT_OF_EDIT } from "../topics/subjects.ts";

export const SLOT = 5 * MINUTE;
/** A person arrives in a region when they have not edited it for this long. */
const ABSENCE = 30 * MINUTE;
/**
 * An arrival is not counted when its page has just had this many, so that one busy page cannot
 * raise a regional alert.
 */
const PAGE_CAP = { people: 3, within: 20 * MINUTE };
/** How long an edit affects whether later ones count as arrivals. */
export const ARRIVAL_MEMORY = ABSENCE + PAGE_CAP.within;

/** SQL for the arrivals from $1 up to $2, under each edit's main country and each of its topics. */
function arrivals(filter: string): string {
  return `
    select * from (
      select *, dt - lag(dt, ${PAGE_CAP.people})
        over (partition by country_code, topic, subject order by dt, meta_id) as page_took
      from (
        select dt, meta_id, page_country_code collate "C" as country_code, topic collate "C" as topic,
          ${SUBJECT_OF_EDIT} collate "C" as subject,
          dt - lag(dt) over (
            partition by page_country_code collate "C", topic collate "C", ${EDITOR}
            order by dt, meta_id
          ) as away
        from wm_edit, unnest(topics || '{all}') as topic
        where dt >= $1::timestamptz - interval '${ARRIVAL_MEMORY} ms' and dt < $2 and not bot and ${filter}
      ) as edits where away is null or away > interval '${ABSENCE} ms'
    ) as arrivals
    where dt >= $1 and (page_took is null or page_took > interval '${PAGE_CAP.within} ms')`;
}

export interface Region {
  country_code: string;
  topic: string;
}

/** The slots in which located edits changed, in order, with the number of changes. */
export async function readTouchedSlots(
  sql: Queryable,
  { after, upTo }: Positions,
): Promise<{ time: number; edits: number }[]> {
  return await sql.unsafe<{ time: number; edits: number }[]>(
    `select floor(date_part('epoch', dt) * 1000 / ${SLOT}) * ${SLOT} as time, count(*) as edits
    from (${CHANGED_EDITS}) as changed where page_country_code is not null or corrected
    group by 1 order by 1`,
    [after, upTo],
  );
}

export async function countArrivals(
  sql: Queryable,
  { from, to }: Span,
): Promise<(Region & { time: number; people: number })[]> {
  // The expression keeps Postgres to the index on time.
  return await sql.unsafe<(Region & { time: number; people: number })[]>(
    `select country_code, topic, count(*) as people,
      floor(date_part('epoch', dt) * 1000 / ${SLOT}) * ${SLOT} as time
    from (${
      arrivals("page_country_code || '' is not null")
    }) as counted group by 1, 2, 4`,
    [new Date(from), new Date(to)],
  );
}

/** One region's arrivals in order, without those on pages that by then had an alert of their own. */
export async function readArrivals(
  sql: Queryable,
  { country_code, topic }: Region,
  { from, to }: Span,
): Promise<WatchedEdit[]> {
  const edits = await sql.unsafe<WatchedEdit[]>(
    `select e.* from (${
      arrivals("page_country_code = $3 and topic = $4")
    }) as a,
      lateral (select ${WATCHED_COLUMNS} from wm_edit where meta_id = a.meta_id offset 0) as e
    where not exists (
      select from wm_spike s
      where s.subject = a.subject collate "default" and quiet_at >= a.dt and detected_at < $2 offset 0
    ) order by a.dt, a.meta_id`,
    [new Date(from), new Date(to), country_code, topic],
  );
  return await withPeople(sql, edits);
}

/** A row of `wm_region_day`, with `day` as the time at which it begins. */
export interface RegionDay extends Region {
  day: number;
  people: Uint16Array;
}

/** The days that begin within a span, both ends included. */
export async function readRegionDays(
  sql: Queryable,
  { from, to }: Span,
  only?: Region,
): Promise<RegionDay[]> {
  const rows = await sql<(Region & { day: string; people: Uint8Array })[]>`
    select day, country_code, topic, people from wm_region_day
    where day between ${new Date(from)}::timestamptz::date and ${new Date(
    to,
  )}::timestamptz::date
    ${
    only
      ? sql`and country_code = ${only.country_code} and topic = ${only.topic}`
      : sql``
  }`;
  return rows.map((row) => ({
    ...row,
    day: Date.parse(row.day),
    people: new Uint16Array(new Uint8Array(row.people).buffer),
  }));
}

/** The days from one time to another that have any counts, in order. */
export async function listRegionDays(
  sql: Queryable,
  { from, to }: Span,
): Promise<number[]> {
  const rows = await sql<{ day: string }[]>`
    select day from wm_region_day where country_code = '*'
      and day between ${new Date(from)}::timestamptz::date and ${new Date(
    to,
  )}::timestamptz::date
    order by day`;
  return rows.map((row) => Date.parse(row.day));
}

/** Days that retention has emptied keep the counts they had. */
export async function writeRegionDays(
  sql: Queryable,
  days: RegionDay[],
): Promise<void> {
  if (days.length === 0) return;
  const rows = days.map((row) => ({
    ...row,
    day: isoDay(row.day),
    people: `\\x${new Uint8Array(row.people.buffer).toHex()}`,
  }));
  await sql`
    insert into wm_region_day as d
    select * from json_populate_recordset(null::wm_region_day, ${
    JSON.stringify(rows)
  }::text::json)
    on conflict (day, country_code, topic) do update set people = excluded.people
    where d.day not in (select day from wm_expired_day)`;
}
