// Fills a store as weeks of the live pipeline would, and keeps it for the next run.
import { join } from "node:path";
import { readLatestPosition } from "../db/edits/changes.ts";
import { markSimulated } from "../db/demo/simulated.ts";
import { openStore } from "../db/postgres/store.ts";
import { showProgress } from "../shared/telemetry/progress.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { DAY, HOUR, SECOND } from "../shared/time/time.ts";
import { makeEdits } from "./dashboard_edits.ts";
import {
  ALERTS,
  dayNotes,
  imports,
  news,
  prices,
} from "./dashboard_sources.ts";

const COUNTS = ["minute", "hour", "day"];
const BULK_TABLES = [
  "wm_edit",
  ...COUNTS.map((unit) => `wm_${unit}`),
  "gdelt_event",
];

const COLUMNS =
  `meta_id, dt, timestamp_unix, wiki, server_name, server_url, server_script_path, title,
  namespace, type, comment, user_text, bot, minor, old_len, new_len, added, removed, rev_old, rev_new,
  page_qid, page_country_code, page_country_codes, geo_method, geo_confidence, page_lat, page_lon,
  topics, raw, lookup, stored_at`;

async function readNote(sql, key) {
  const [row] = await sql`select value from wm_store where key = ${key}`;
  return row?.value;
}

const writeNote = (sql, key, value) =>
  sql`insert into wm_store values (${key}, ${
    JSON.stringify(value)
  }::text::jsonb)
    on conflict (key) do update set value = excluded.value`;

/** Stores all that a span within one day brings. Editors are guessed, since counting them takes minutes. */
async function addSpan(tx, from, to, perDay) {
  await tx.unsafe(makeEdits(from, to, perDay));
  await tx.unsafe(
    `insert into wm_edit (${COLUMNS}) select ${COLUMNS} from made`,
  );
  await tx`
    create temporary table counted on commit drop as
    select date_trunc('minute', dt) as minute, country_code collate "C", topic collate "C", count(*) as edits,
      count(*) filter (where not bot) as human_edits, sum(added) as added, sum(removed) as removed
    from made, unnest(page_country_codes || '{*}') as country_code, unnest(topics || '{all}') as topic
    group by 1, 2, 3`;
  for (const unit of COUNTS) {
    await tx.unsafe(`
      insert into wm_${unit} as c (${unit}, country_code, topic, edits, human_edits, bytes_added, bytes_removed
        ${unit === "minute" ? "" : ", editors"})
      select date_trunc('${unit}', minute), country_code, topic, sum(edits), sum(human_edits), sum(added), sum(removed)
        ${unit === "minute" ? "" : ", ceil(sum(human_edits) / 2)"}
      from counted group by 1, 2, 3 order by 1, 2, 3
      on conflict (country_code, topic, ${unit}) do update set
        edits = c.edits + excluded.edits, human_edits = c.human_edits + excluded.human_edits,
        bytes_added = c.bytes_added + excluded.bytes_added, bytes_removed = c.bytes_removed + excluded.bytes_removed`);
  }
  await tx.unsafe(
    [ALERTS, news(from, to, perDay / 2), prices(from, to, "1m"), dayNotes(from)]
      .join(";"),
  );
}

/** Drops the indexes of the large tables, and notes how to make them again. */
async function prepareToLoad(tx) {
  const indexes = await tx`
    select indexrelid::regclass::text as name, pg_get_indexdef(indexrelid) as definition from pg_index
    where indrelid = any (${BULK_TABLES}::text[]::regclass[]) and not indisprimary`;
  for (const { name } of indexes) await tx.unsafe(`drop index ${name}`);
  await tx`alter table wm_edit drop constraint wm_edit_pkey`;
  // Reads are the same without a log, and loading takes half the time.
  for (const table of BULK_TABLES) {
    await tx`alter table ${tx(table)} set unlogged`;
  }
  await writeNote(tx, "bench_indexes", [
    ...indexes.map((index) => index.definition),
    "alter table wm_edit add primary key (meta_id)",
  ]);
}

/** Adds what has happened since the store was last filled, a day at a time. */
export async function fillUpTo({ sql, perDay }, now) {
  for (let from = await readNote(sql, "bench_reached"); from < now;) {
    const to = Math.min(now, from - from % DAY + DAY);
    using _ = to - from > HOUR
      ? showProgress(() =>
        `Filling ${new Date(from).toISOString().slice(0, 10)}`
      )
      : null;
    await sql.begin(async (tx) => {
      await tx`select set_config('work_mem', '256MB', true), setseed(${
        from % 1_000_003 / 1_000_003
      })`;
      await addSpan(tx, from, to, perDay);
      await writeNote(tx, "bench_reached", to);
    });
    from = to;
  }
}

async function makeIndexes(sql) {
  const left = await readNote(sql, "bench_indexes");
  if (left.length === 0) return;
  using _ = showProgress(() => "Making indexes");
  while (left.length > 0) {
    await sql.begin(async (tx) => {
      await tx`set local maintenance_work_mem = '1GB'`;
      await tx.unsafe(left.shift());
      await writeNote(tx, "bench_indexes", left);
    });
  }
  await sql`vacuum analyze`;
}

export const thisSecond = () => Math.floor(Date.now() / SECOND) * SECOND;

/** Opens the store of `days` days in `folder`, and fills it up to now. An interrupted run carries on. */
export async function openFilledStore(folder, days, perDay) {
  const dataDir = join(folder, `${days}x${perDay}`);
  await using opened = new AsyncDisposableStack();
  const { sql, url } = opened.use(
    await openStore(parseSettings({ EDITWIRE_DATA_DIR: dataDir })),
  );
  if (!await readNote(sql, "bench_reached")) {
    await markSimulated(sql);
    await sql.begin(async (tx) => {
      await prepareToLoad(tx);
      await tx.unsafe(imports(thisSecond(), Math.ceil(perDay / 0.6)));
      await writeNote(tx, "bench_reached", thisSecond() - days * DAY);
    });
  }
  await fillUpTo({ sql, perDay }, thisSecond());
  await makeIndexes(sql);
  await writeNote(sql, "days_noted", await readLatestPosition(sql));
  const held = opened.move();
  return {
    sql,
    url,
    days,
    perDay,
    [Symbol.asyncDispose]: () => held.disposeAsync(),
  };
}
