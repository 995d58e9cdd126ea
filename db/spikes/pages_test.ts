import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import { editsOfSubject } from "./pages.ts";

Deno.test("a subject's edits are not read by time alone, even when one article fills the store", async () => {
  await using db = await testDatabase();
  await db.sql`
    insert into wm_edit (meta_id, dt, timestamp_unix, wiki, server_name, server_url, server_script_path,
      title, namespace, type, user_text, bot, minor, added, removed, page_qid)
    select i, '2026-03-01'::timestamptz + i * interval '1 minute', 0, 'enwiki', '', '', '', 'Pandemic', 0,
      'edit', 'Editor ' || i, false, false, 1, 0, 'Q1'
    from generate_series(1, 3000) i`;
  await db.sql`analyze wm_edit`;
  const query = `
    with s as materialized (
      select 'Q1' as qid, '{enwiki:Other}'::text[] as pages,
        '2026-03-01 01:00'::timestamptz as first, '2026-03-01 02:00'::timestamptz as last)
    select e.* from s, lateral (${
    editsOfSubject("user_text", "s.first", "s.last")
  }) as e`;
  await db.sql.begin(async (tx) => {
    await tx.unsafe("set local enable_seqscan = off");
    const plan = JSON.stringify(await tx.unsafe(`explain ${query}`));
    assert.doesNotMatch(plan, /wm_edit_dt|Seq Scan/);
    assert.equal((await tx.unsafe(query)).length, 61);
  });
});
