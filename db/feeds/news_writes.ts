import type { Sql, Transaction } from "../postgres/connect.ts";

/** A row of `gdelt_event`; a column that is left out is null. */
export type NewsEvent = Record<
  string,
  string | number | boolean | string[] | null
>;

export interface NewsBatch {
  events: NewsEvent[];
  setAside: {
    file: string;
    line: number;
    rule: string;
    reason: string;
    content: string;
  }[];
}

async function insertBatch(
  tx: Transaction,
  { events, setAside }: NewsBatch,
): Promise<void> {
  await tx`
    with given as (
      select * from json_populate_recordset(null::gdelt_event, ${
    JSON.stringify(events)
  }::text::json)
    ), claimed as (
      -- The feed never brings a quarter-hour twice, so this is someone's import, which retention spares.
      update gdelt_polled set imported = true
      where not imported and (time, translated) in (
        select date_bin('15 minutes', added_at, 'epoch'), translated from given)
    ), fresh as (
      insert into gdelt_event select * from given
      on conflict do nothing
      returning added_at, translated, country_code, event_root_code, quad_class, tone
    )
    insert into news_added
    select date_bin('15 minutes', added_at, 'epoch'), translated, country_code, event_root_code,
      count(*), count(*) filter (where quad_class > 2), count(tone), coalesce(sum(tone), 0)
    from fresh group by 1, 2, 3, 4`;
  if (setAside.length === 0) return;
  await tx`
    insert into gdelt_set_aside
    select encode(sha256(convert_to(content, 'UTF8')), 'hex'), file, line, rule, reason, content
    from json_populate_recordset(null::gdelt_set_aside, ${
    JSON.stringify(setAside)
  }::text::json)
    on conflict do nothing`;
}

/**
 * Adds the new events to the counts. It runs last and in key order, so that importers of one day
 * wait briefly and never deadlock.
 */
async function addToCounts(tx: Transaction): Promise<void> {
  await tx`
    insert into gdelt_quarter as q
    select time, translated, sum(events) from news_added group by 1, 2 order by 1, 2
    on conflict (time, translated) do update set events = q.events + excluded.events`;
  await tx`
    insert into gdelt_count as c
    select span, country, start, root, sum(events), sum(conflicts), sum(tones), sum(tone_sum)
    from news_added,
      lateral (values ('quarter', time), ('day', date_bin('1 day', time, 'epoch'))) spans (span, start),
      unnest(array[country_code, '*']) country,
      unnest(array[root_code, '*']) root
    where country is not null
    group by 1, 2, 3, 4 order by 1, 2, 3, 4
    on conflict (span, country_code, time, root_code) do update set
      events = c.events + excluded.events, conflicts = c.conflicts + excluded.conflicts,
      tones = c.tones + excluded.tones, tone_sum = c.tone_sum + excluded.tone_sum`;
}

/** Stores events and their counts in one transaction, and returns how many were new. */
export function storeNews(
  sql: Sql,
  batches: AsyncIterable<NewsBatch> | Iterable<NewsBatch>,
): Promise<number> {
  return sql.begin(async (tx) => {
    await tx`
      create temporary table if not exists news_added (
        time timestamptz, translated boolean, country_code text, root_code text,
        events integer, conflicts integer, tones integer, tone_sum double precision
      ) on commit delete rows`;
    for await (const batch of batches) await insertBatch(tx, batch);
    const [row] = await tx<
      { stored: number }[]
    >`select coalesce(sum(events), 0) as stored from news_added`;
    // A thinned quarter-hour gets its rows back, and never lost its counts.
    await tx`delete from news_added where (time, translated) in (select time, translated from gdelt_polled where thinned)`;
    await addToCounts(tx);
    return row?.stored ?? 0;
  });
}

/** The quarter-hours of one feed that are stored, as epoch milliseconds; both ends included. */
export async function importedQuarters(
  sql: Sql,
  translated: boolean,
  from: Date,
  to: Date,
): Promise<Set<number>> {
  const rows = await sql<{ time: Date }[]>`
    select time from gdelt_quarter where translated = ${translated} and time between ${from} and ${to}`;
  return new Set(rows.map(({ time }) => time.getTime()));
}
