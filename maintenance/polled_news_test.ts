import assert from "node:assert/strict";
import { migrate } from "../db/postgres/migrate.ts";
import {
  applyMigrations,
  knownMigrations,
} from "../db/postgres/migration_files.ts";
import { thinsPolledNews } from "../db/retention/polled_news.ts";
import { NewsFeed } from "../feeds/gdelt/feed.ts";
import { importNewsFile } from "../feeds/gdelt/import.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { newsForAlert } from "../signals/news_match.ts";
import { eventLine, serveGdelt } from "../simulator/gdelt.ts";
import { scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { atMinute, editsFrom, storeAndDetect } from "../testing/spikes.ts";
import { quietStage } from "../testing/stages.ts";
import { withFile } from "../testing/user_files.ts";
import { applyDailyRetention } from "./upkeep.ts";

const signal = new AbortController().signal;

Deno.test("polled news is thinned to its counts and to alerts' stories, and imported news is not", async () => {
  await using db = await testDatabase();
  await using gdelt = serveGdelt();
  using folder = scratchFolder();
  const { sql } = db;
  const variables = { GDELT_URL: gdelt.url, EDITWIRE_DATA_DIR: folder.path };
  const stage = quietStage();
  const sweep = (more) =>
    applyDailyRetention({
      sql,
      stage,
      settings: parseSettings({ ...variables, ...more }),
    }, signal);
  const ids = async () =>
    (await sql`select event_id from gdelt_event order by 1`.values()).flat();
  const counts = async () => [
    ...await sql`select * from gdelt_count order by 1, 2, 3, 4`,
    ...await sql`select time, events from gdelt_quarter order by 1`,
  ];
  const load = (text) => withFile(text, (path) => importNewsFile(sql, path));

  const [alert] = await storeAndDetect(
    sql,
    editsFrom(0, 30, 1, { title: "Velmora bridge collapse" }),
  );
  const url = "https://news.example/velmora-bridge-collapse-kills-three";
  const first = eventLine({ id: 1, time: atMinute(15), fips: "JA", url }) +
    eventLine({ id: 2, time: atMinute(15) });
  const second = eventLine({ id: 3, time: atMinute(30) });
  gdelt.publish(atMinute(15), first);
  gdelt.publish(atMinute(30), second);
  await new NewsFeed({ sql, stage, settings: parseSettings(variables) }, signal)
    .poll(+atMinute(30));
  await load(second + eventLine({ id: 4, time: atMinute(45) }));
  const before = [await counts(), await newsForAlert(sql, alert)];
  assert.equal(before[1].stories.length, 1);

  await sweep();
  await sql`update gdelt_quarter set stored_at = time`;
  await sweep({ EDITWIRE_KEEP_NEWS: "forever" });
  assert.deepEqual(await ids(), [1, 2, 3, 4]);
  await sweep();
  assert.deepEqual(await ids(), [1, 3, 4]);
  assert.deepEqual([await counts(), await newsForAlert(sql, alert)], before);

  assert.equal((await load(first)).stored, 1);
  await sweep();
  assert.deepEqual([await ids(), await counts()], [[1, 2, 3, 4], before[0]]);
});

Deno.test("a store from the first release keeps all its news", async () => {
  await using db = await testDatabase({ migrated: false });
  await db.sql.begin((tx) =>
    applyMigrations(tx, knownMigrations().filter((name) => name < "018"))
  );
  assert.equal(await thinsPolledNews(db.sql, {}), false);
  await migrate(db.sql);
  assert.equal(await thinsPolledNews(db.sql, {}), false);
});
