import type { Transaction } from "../postgres/connect.ts";

/** The columns of `wm_edit` that the counts depend on. */
export const COUNTED = "dt, bot, added, removed, page_country_codes, topics";

/** SQL that makes a row of each edit's countries and topics, with `*` and `all` among them. */
export const EACH_COUNTRY_AND_TOPIC = `
  unnest(page_country_codes || '{*}') as country_code,
  unnest(topics || '{all}') as topic`;

const NOT_EXPIRED = "minute::date not in (select day from wm_expired_day)";

const LEVELS = [
  { unit: "minute", period: "minute", where: "true" },
  { unit: "hour", period: "date_trunc('hour', minute)", where: NOT_EXPIRED },
  { unit: "day", period: "minute::date", where: NOT_EXPIRED },
];

/** CTEs that apply the CTE `changed` (the counted columns and `sign`) to minutes, hours and days. */
export const APPLY_COUNTS = `
  delta as (
    select minute, country_code, topic, sum(edits)::integer as edits, sum(human_edits)::integer as human_edits,
      sum(added)::bigint as added, sum(removed)::bigint as removed
    from (
      -- Edits that count alike are added up first, which leaves far fewer arrays to unnest.
      select date_bin('1 minute', dt, '2001-01-01Z') as minute, page_country_codes, topics,
        sum(sign)::integer as edits, sum(case when bot then 0 else sign end)::integer as human_edits,
        sum(sign * added) as added, sum(sign * removed) as removed
      from changed group by 1, 2, 3
    ) as alike, ${EACH_COUNTRY_AND_TOPIC}
    group by 1, 2, 3
  ), ${
  LEVELS.map(({ unit, period, where }) => `
    counted_${unit} as (
      insert into wm_${unit} as c
        (${unit}, country_code, topic, edits, human_edits, bytes_added, bytes_removed)
      select ${period}, country_code, topic, sum(edits), sum(human_edits), sum(added), sum(removed)
      from delta where ${where} group by 1, 2, 3
      on conflict (country_code, topic, ${unit}) do update set
        edits = c.edits + excluded.edits,
        human_edits = c.human_edits + excluded.human_edits,
        bytes_added = c.bytes_added + excluded.bytes_added,
        bytes_removed = c.bytes_removed + excluded.bytes_removed
      returning c.*
    )`).join(",")
}`;

/** A query that follows `APPLY_COUNTS`, for the rows that `deleteEmptied` takes. */
export const SELECT_EMPTIED = LEVELS.map(({ unit }) => `
  select '${unit}' as unit, ${unit}::timestamptz as period, country_code, topic
  from counted_${unit} where edits = 0`).join(" union all ");

/** Removes the counts that a correction has brought to zero, as if they had never been. */
export async function deleteEmptied(
  tx: Transaction,
  emptied: { unit: string }[],
): Promise<void> {
  for (const [unit, rows] of Map.groupBy(emptied, (row) => row.unit)) {
    await tx.unsafe(
      `delete from wm_${unit} c
      using json_to_recordset($1::text::json) as z (period timestamptz, country_code text, topic text)
      where (c.country_code, c.topic, c.${unit}) = (z.country_code, z.topic, z.period)`,
      [JSON.stringify(rows)],
    );
  }
}
