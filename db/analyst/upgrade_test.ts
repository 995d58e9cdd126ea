import assert from "node:assert/strict";
import { analystDatabase } from "../../testing/analyst.ts";
import {
  applyMigrations,
  knownMigrations,
} from "../postgres/migration_files.ts";

Deno.test("a login granted the first release's views may read bulletins after an upgrade, and no table", async () => {
  await using db = await analystDatabase({ plainOwner: true });
  const { sql } = db;
  const reader = new URL(db.ownerUrl).username;
  const names = knownMigrations();
  await applyMigrations(sql, names.filter((name) => name < "018"));
  await sql`grant select on analyst_alert to ${sql(reader)}`;
  await applyMigrations(sql, names);
  const [may] = await sql`
    select has_table_privilege(${reader}, 'analyst_addition', 'select') as additions,
      has_table_privilege(${reader}, 'analyst_bulletin', 'select') as bulletins,
      has_table_privilege(${reader}, 'wm_bulletin', 'select') as tables`;
  assert.deepEqual({ ...may }, {
    additions: true,
    bulletins: true,
    tables: false,
  });
});
