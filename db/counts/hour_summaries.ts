// Maintains wm_hour_wiki and wm_hour_pages, outside the transaction that writes edits so as not to
// slow it.
import { SHORT_EDITOR } from "../edits/editor.ts";
import type { Sql, Transaction } from "../postgres/connect.ts";
import { withDayLock } from "./editor_counts.ts";
import { readFrontier } from "../spikes/writes.ts";
import { SUBJECT_OF_EDIT } from "../topics/subjects.ts";

/** A step takes hours until it has this many edits, so that none is long. */
const EDITS_PER_STEP = 100_000;
const HOURS_PER_STEP = 2000;

const EDITS_OF_HOURS = `
  unnest($1::text::timestamptz[]) as hour,
  lateral (select * from wm_edit where dt >= hour and dt < hour + interval '1 hour' offset 0) as edit`;

const BY_MINUTE = Array.from(
  { length: 60 },
  (_, minute) => `coalesce(sum(edits) filter (where minute = ${minute}), 0)`,
);

async function noteChangedHours(tx: Transaction): Promise<void> {
  const [noted] =
    await tx`select value::bigint as position from wm_store where key = 'hours_noted'`;
  const [from, to] = [noted?.position ?? 0, (await readFrontier(tx)).position];
  if (from >= to) return;
  await tx`
    insert into wm_hour_due
    select distinct date_trunc('hour', dt) from wm_edit
    where (seq > ${from} and seq <= ${to}) or (revised_seq > ${from} and revised_seq <= ${to})
    on conflict do nothing`;
  await tx`
    insert into wm_store (key, value) values ('hours_noted', to_jsonb(${to}::bigint))
    on conflict (key) do update set value = excluded.value`;
}

/**
 * Takes the newest hours off `wm_hour_due`. The current hour is left, since its summary would be
 * out of date at once.
 */
async function takeDueHours(tx: Transaction): Promise<string | null> {
  const [row] = await tx<[{ hours: string | null }]>`
    with taken as (
      delete from wm_hour_due where hour = any (array(
        select hour from (
          select hour, sum(edits) over (order by hour desc) - edits as edits_before
          from (
            select hour from wm_hour_due where hour <= now() - interval '1 hour'
            order by hour desc limit ${HOURS_PER_STEP}
          ) as due
          left join (select hour, edits from wm_hour where country_code = '*' and topic = 'all') as counts using (hour)
        ) as sized where coalesce(edits_before, 0) < ${EDITS_PER_STEP}))
      returning hour
    ) select array_agg(hour)::text as hours from taken`;
  return row.hours;
}

async function summarise(tx: Transaction, hours: string): Promise<void> {
  for (const table of ["wm_hour_wiki", "wm_hour_pages"]) {
    await tx`delete from ${
      tx(table)
    } where hour = any (${hours}::text::timestamptz[])`;
  }
  await tx.unsafe(
    `insert into wm_hour_wiki
    select hour, name, sum(edits), array[${BY_MINUTE}] from (
      select hour, wiki, date_part('minute', dt)::integer as minute, count(*) as edits
      from ${EDITS_OF_HOURS} group by 1, 2, 3
    ) as minutes, unnest(array[wiki, '*']) as name
    group by 1, 2`,
    [hours],
  );
  await tx.unsafe(
    `insert into wm_hour_pages
    select hour, country_code, topic, sum(edits), array_agg(subject), array_agg(person), array_agg(edits) from (
      select hour, country_code collate "C", topic collate "C", ${SUBJECT_OF_EDIT} collate "C" as subject,
        ${SHORT_EDITOR} as person, count(*) as edits
      from ${EDITS_OF_HOURS}, unnest(page_country_codes) as country_code, unnest(topics || '{all}') as topic
      where not bot group by 1, 2, 3, 4, 5
    ) as visits group by 1, 2, 3`,
    [hours],
  );
}

/** Summarises the newest of the hours that need it. False when none did. */
export function summariseSomeHours(sql: Sql): Promise<boolean> {
  // The lock keeps retention from removing a day while it is summarised.
  return withDayLock(sql, async (tx) => {
    await tx`select set_config('jit', 'off', true), set_config('plan_cache_mode', 'force_custom_plan', true)`;
    await noteChangedHours(tx);
    const hours = await takeDueHours(tx);
    if (hours) await summarise(tx, hours);
    return hours !== null;
  });
}

/** Removes what was made from a day whose edits are going. No ranking reaches back over 30 days. */
export async function dropSummaries(
  tx: Transaction,
  day: string,
): Promise<void> {
  for (const table of ["wm_hour_wiki", "wm_hour_pages"]) {
    await tx`delete from ${
      tx(table)
    } where hour >= ${day}::date and hour < ${day}::date + 1`;
  }
  await tx`delete from wm_ranking where ended_at < ${day}::date + 31`;
}
