import assert from "node:assert/strict";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { ROOT, scratchFolder } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { LOCKS } from "../postgres/connect.ts";
import {
  appliedMigrations,
  applyMigrations,
  knownMigrations,
} from "../postgres/migration_files.ts";
import { thinsPolledNews } from "../retention/polled_news.ts";
import { backUp } from "./backup.ts";
import { decodeBackup } from "./format.ts";
import { restore } from "./restore.ts";

const AWKWARD = 'Ünï 日本 😀 \\. \\N "quoted"\ttab\nline\r\u2028';

function addEdits(sql, first, last) {
  return sql`
    insert into wm_edit (meta_id, dt, timestamp_unix, wiki, server_name, server_url, server_script_path,
      title, namespace, type, bot, minor, added, removed, rev_new, page_lat, topics, raw)
    select 'e' || i, '2026-03-01 12:00:00.123456Z', i, 'enwiki', '', 'null', '/w', ${AWKWARD}::text || i, 0, 'edit',
      false, true, 1, 0, 9007199254740993, 0.1::float8 + 0.2::float8, array[${AWKWARD}::text, null],
      case i % 3 when 0 then null when 1 then 'null'::jsonb else jsonb_build_object('a', repeat('x', 900)) end
    from generate_series(${first}::int, ${last}::int) as i`;
}

/** A digest of every table and sequence in the database, whoever made it. */
async function contents(sql) {
  const digest = {};
  const tables = await sql`
    select tablename from pg_tables
    where schemaname = 'public' and tablename not in ('wm_migration', 'wm_stage', 'wikimedia_budget')`;
  for (const { tablename } of tables) {
    [digest[tablename]] = await sql`
      select count(*), md5(string_agg(t::text, '' order by t::text)) from ${
      sql(tablename)
    } t`;
  }
  for (const { sequencename } of await sql`select * from pg_sequences`) {
    [digest[sequencename]] =
      await sql`select last_value + is_called::int as next from ${
        sql(sequencename)
      }`;
  }
  return digest;
}

Deno.test("a backup restores exactly, or changes nothing", async (t) => {
  using folder = scratchFolder();
  await using source = await testDatabase();
  await using target = await testDatabase();
  const file = join(folder.path, "backup.gz");
  await addEdits(source.sql, 1, 3500);
  await source.sql`insert into wm_rejected values ('a', 'b', '\\x00ff0a')`;
  await source.sql`delete from wm_topic where key = 'war'`;
  const original = await contents(source.sql);

  await t.step(
    "it holds every table, as at its start, while a writer goes on",
    async () => {
      const tables = new Set();
      let writing;
      await backUp(source.sql, file, {
        onRows(table) {
          tables.add(table);
          writing ??= source
            .sql`delete from wm_edit where timestamp_unix % 2 = 0`.execute();
        },
      });
      await writing;
      assert.deepEqual(
        [...tables].sort(),
        Object.keys(original).filter((name) => "count" in original[name])
          .sort(),
      );
      await restore(target.sql, file);
      assert.deepEqual(await contents(target.sql), original);
    },
  );

  await addEdits(target.sql, 4000, 4010);
  await target.sql`create table notes as select 'mine' as note`;
  await target.sql`create view mine as select title from wm_edit`;
  const before = await contents(target.sql);
  const packed = Deno.readFileSync(file);
  const text = gunzipSync(packed).toString();
  const refusals = {
    "cut short": [packed.subarray(0, packed.length >> 1), /cut short/],
    "without its last bytes": [packed.subarray(0, -4), /cut short/],
    "with a flipped bit": [
      packed.with(packed.length >> 1, packed[packed.length >> 1] ^ 8),
      /corrupt/,
    ],
    "with an altered row": [
      gzipSync(text.replace("enwiki", "dewiki")),
      /checksum/,
    ],
    "without its last line": [gzipSync(text.replace(/.*\n$/, "")), /cut short/],
    "from a newer schema": [
      text.replace('"migrations":[', '$&"999_later.sql",'),
      /newer Editwire.*999_later/,
    ],
    "in a newer format": [
      text.replace('"version":1', '"version":2'),
      /format 2/,
    ],
    "of another kind": ["date,close\n", /not an Editwire backup/],
  };
  for (const [name, [content, reason]] of Object.entries(refusals)) {
    await t.step(`a file ${name} is refused`, async () => {
      await assert.rejects(
        restore(target.sql, folder.write("bad.gz", content), { replace: true }),
        ({ cause }) => assert.match(cause.message, reason) ?? true,
      );
      assert.deepEqual(await contents(target.sql), before);
    });
  }

  await t.step("a store with data, or with a worker, is refused", async () => {
    await assert.rejects(
      restore(target.sql, file),
      ({ cause }) => /--replace/.test(cause.message),
    );
    await target.sql.begin(async (tx) => {
      await tx`select pg_advisory_xact_lock(${LOCKS.bridge})`;
      await assert.rejects(
        restore(target.sql, file, { replace: true }),
        ({ cause }) => /stop it first/.test(cause.message),
      );
    });
    assert.deepEqual(await contents(target.sql), before);
  });

  await t.step(
    "replacing spares the owner's own tables and views",
    async () => {
      await restore(target.sql, file, { replace: true });
      assert.deepEqual(await contents(target.sql), {
        ...original,
        notes: before.notes,
      });
      assert.equal((await target.sql`select from mine`).length, 3500);
    },
  );
});

Deno.test("a backup from an older schema restores as that store would have migrated", async () => {
  using folder = scratchFolder();
  await using old = await testDatabase({ migrated: false });
  await using target = await testDatabase({ migrated: false });
  const file = join(folder.path, "backup.gz");
  await applyMigrations(old.sql, knownMigrations().slice(0, 1));
  await addEdits(old.sql, 1, 20);
  await backUp(old.sql, file);
  await restore(target.sql, file);
  await applyMigrations(old.sql, knownMigrations());
  assert.deepEqual(await contents(target.sql), await contents(old.sql));
  assert.deepEqual(await appliedMigrations(target.sql), knownMigrations());
});

// Written by the first release from simulated data, with a row in every table. Never write it again.
const FIRST_RELEASE = join(ROOT, "testing", "first_release_backup.jsonl");

Deno.test("the first release's backup restores with every value, and backs up again", async () => {
  using folder = scratchFolder();
  await using db = await testDatabase();
  assert.equal(await thinsPolledNews(db.sql, {}), true);
  await restore(db.sql, FIRST_RELEASE);
  assert.equal(
    await thinsPolledNews(db.sql, {}),
    false,
    "it keeps all its news",
  );
  const again = join(folder.path, "again.gz");
  await backUp(db.sql, again);
  const [header, ...tables] = await Array.fromAsync(
    decodeBackup(FIRST_RELEASE, {}),
  );
  const [{ sequences }, ...restored] = await Array.fromAsync(
    decodeBackup(again, {}),
  );
  const values = ({ rows, columns }, names) =>
    rows.map((row) =>
      names.map((name) => JSON.parse(row)[columns.indexOf(name)])
    )
      .map((cells) => JSON.stringify(cells));
  assert.equal(tables.filter(({ rows }) => rows.length > 0).length, 35);
  for (const old of tables) {
    const now = restored.find(({ table }) => table === old.table);
    const kept = values(now, old.columns);
    for (const row of values(old, old.columns)) {
      assert.ok(kept.includes(row), `${old.table} lost ${row}`);
    }
  }
  for (const { name, next } of header.sequences) {
    assert.equal(sequences.find((one) => one.name === name).next, next);
  }
});

Deno.test("a backup replaces an earlier one and no other file, and needs its folder", async () => {
  using folder = scratchFolder();
  await using db = await testDatabase();
  const archive = gzipSync('{"title":"Kept"}\n');
  const path = folder.write("2026-03-01T12.jsonl.gz", archive);
  const because = (reason) => ({ cause }) => reason.test(cause.message);
  await assert.rejects(backUp(db.sql, path), because(/is no backup/));
  assert.ok(archive.equals(Deno.readFileSync(path)));
  await assert.rejects(
    backUp(db.sql, join(folder.path, "a", "b.gz")),
    because(/no folder/),
  );
  const earlier = folder.write("b.gz", Deno.readFileSync(FIRST_RELEASE));
  await backUp(db.sql, earlier);
  const [header] = await Array.fromAsync(decodeBackup(earlier, {}));
  assert.deepEqual(header.migrations, knownMigrations());
});
