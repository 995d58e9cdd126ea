import assert from "node:assert/strict";
import { parseSettings } from "../../shared/settings/settings.ts";
import { analystDatabase } from "../../testing/analyst.ts";
import { connect, LOCKS } from "../postgres/connect.ts";
import { openAnalyst } from "./login.ts";
import { analystQuery } from "./query.ts";
import { checkRights, inAnalystSession } from "./session.ts";

const loginTo = (db) => openAnalyst(parseSettings({ DATABASE_URL: db.url }));

Deno.test("the analyst's SQL reads the views, and can do nothing else", async () => {
  await using db = await analystDatabase();
  // Servers that start together share one login.
  const [{ url }] = await Promise.all([loginTo(db), loginTo(db)]);
  const ask = (text, options) =>
    inAnalystSession(
      url,
      (sql) => analystQuery(sql, text, { rows: 3, rowBytes: 100 }),
      options,
    );
  assert.deepEqual(
    await ask(
      `with t as (table analyst_topic) select key, length(key) as key, null as given
      from t where key in ('war', 'energy') and random() < 2 order by 1 desc; -- two rows`,
    ),
    {
      columns: ["key", "key", "given"],
      rows: [["war", 3, null], ["energy", 6, null]],
    },
  );
  const refusals = {
    "select user_text from public.wm_edit": /permission denied/,
    "table wm_pseudonym_salt": /permission denied/,
    "select comment from analyst_edit": /does not exist/,
    "delete from analyst_topic": /one SELECT/,
    "with gone as (delete from analyst_topic returning key) table gone": /WITH/,
    "select 1; reset role": /one SELECT/,
    "select 1) as given; select (1": /multiple commands/,
    "select set_config('role', 'editwire', false)": /set_config\(\) is not/,
    "select set_config('statement_timeout', '0', false)": /not allowed/,
    [`select pg_advisory_lock(${LOCKS.editWriter})`]: /not allowed/,
    [`select 1 from pg_try_advisory_xact_lock(${LOCKS.bridge})`]: /not allowed/,
    "select query_to_xml('select 1', true, true, '')": /not allowed/,
    "select pg_notify('wm_edit', '')": /not allowed/,
    "select lo_create(0)": /not allowed/,
    "select repeat('x', 200)": /over 100 bytes/,
  };
  for (const [text, reason] of Object.entries(refusals)) {
    await assert.rejects(ask(text), reason, text);
  }
  await assert.rejects(
    ask("select count(*) from (select generate_series(1, 1e12)) as many", {
      timeLimit: 300,
    }),
    /Stopped after 0.3 s/,
  );
});

Deno.test("the login itself cannot write or become the owner, and is refused once it has more rights", async () => {
  await using db = await analystDatabase();
  const { url } = await loginTo(db);
  const analyst = connect(url, 1);
  const role = db.sql(analyst.options.user);
  for (const text of ["set role editwire", "delete from analyst_topic"]) {
    await assert.rejects(analyst.unsafe(text), /permission denied/);
  }
  await analyst.end();
  await db.sql`grant select (comment) on wm_edit to ${role}`;
  await assert.rejects(checkRights(url), /can use wm_edit/);
});

Deno.test("an owner who may create roles, and is no superuser, gets a login too", async () => {
  await using db = await analystDatabase({ plainOwner: true });
  await db.sql`alter role ${db.sql(new URL(db.ownerUrl).username)} createrole`;
  await loginTo({ url: db.ownerUrl });
  const { url } = await loginTo({ url: db.ownerUrl });
  const [{ count }] = await inAnalystSession(
    url,
    (sql) => sql`select count(*) from analyst_topic where key = 'war'`,
  );
  assert.equal(count, 1);
});
