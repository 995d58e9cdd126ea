import { HOUR, type Span } from "../../shared/time/time.ts";
import type { Queryable } from "../postgres/snapshot.ts";
import type { Positions } from "./pages.ts";

/** With this many edits in an hour or two, a store is following a stream rather than a few pages. */
const CROWD = 200;

export interface WatchedTime {
  /** The time of the store's oldest edit. */
  since: number;
  /** Consecutive hours that each hold an edit, in order. */
  runs: Span[];
  /** The spans with enough edits to be a stream (see `CROWD`), in order. */
  crowded: Span[];
}

/** The parts of a span in which edits were being recorded. */
export async function readWatchedTime(
  sql: Queryable,
  { from, to }: Span,
): Promise<WatchedTime> {
  const [row] = await sql<[WatchedTime]>`
    with store as materialized (select min(dt) as oldest from wm_edit),
    hours as materialized (
      select hour, edits, hour - row_number() over byhour * interval '1 hour' as run,
        case when lag(hour) over byhour = hour - interval '1 hour' then lag(edits) over byhour else 0 end as before
      from wm_hour where country_code = '*' and topic = 'all'
        and hour >= ${new Date(from - HOUR)} and hour <= ${new Date(to)}
        and hour >= (select date_trunc('hour', oldest) from store)
        and (hour::date not in (select day from wm_expired_day)
          or (select min(dt) from wm_edit where dt >= hour) < hour + interval '1 hour')
      window byhour as (order by hour)
    ), spans as (
      select false as crowded, least(last, (select min(dt) from wm_edit where dt >= first)) as first, last
      from (select min(hour) as first, max(hour) + interval '1 hour' as last from hours group by run) as runs
      union all
      select true, case when before >= ${CROWD} then hour else coalesce((
        select dt from wm_edit where dt >= hour order by dt offset ${
    CROWD - 1
  } - before limit 1
      ), hour) end, hour + interval '1 hour'
      from hours where before + edits >= ${CROWD}
    )
    select coalesce((select date_part('epoch', oldest) * 1000 from store), 0) as since,
      coalesce(json_agg(span order by first) filter (where not crowded), '[]') as runs,
      coalesce(json_agg(span order by first) filter (where crowded), '[]') as crowded
    from spans, json_build_object(
      'from', round(date_part('epoch', first) * 1000), 'to', date_part('epoch', last) * 1000
    ) as span`;
  return row;
}

/**
 * The spans to judge again because new edits change what `readWatchedTime` says of older ones:
 * `memory` after a gap that they fill, and two hours where they may have brought the count up to
 * `CROWD`, or brought it there sooner.
 */
export async function readRewatchedSpans(
  sql: Queryable,
  { after, upTo }: Positions,
  memory: number,
): Promise<Span[]> {
  if (after === 0) return [];
  const world = sql`wm_hour w where country_code = '*' and topic = 'all'`;
  return await sql<Span[]>`
    with changed as materialized (
      select date_trunc('hour', dt) as hour, min(dt) as first from wm_edit
      where seq > ${after} and seq <= ${upTo} group by 1
    ), hours as materialized (
      select hour, first, older.* from changed, lateral (
        select count(*) as older, min(dt) as oldest, max(dt) as last_counted from (
          select dt from wm_edit
          where dt >= hour and dt < hour + interval '1 hour' and seq + 0 <= ${after}
          order by dt limit ${CROWD}
        ) as edits
      ) as older
    ), spans as (
      select hour, case
        when older = 0 then case when exists (
          select from ${world} and w.hour > h.hour and w.hour <= h.hour + ${memory} * interval '1 ms'
            and w.hour not in (select hour from hours where older = 0) offset 0
        ) then ${memory + HOUR}::bigint end
        when first < oldest and not exists (select from ${world} and w.hour = h.hour - interval '1 hour')
          then ${memory + HOUR}::bigint
        when older < ${CROWD} or first < last_counted then ${2 * HOUR}::bigint
      end as length from hours h
    )
    select date_part('epoch', hour) * 1000 as "from", date_part('epoch', hour) * 1000 + length as "to"
    from spans where length is not null`;
}
