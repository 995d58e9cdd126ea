import assert from "node:assert/strict";
import { readArticleDays } from "../../db/watch/days.ts";
import { readHistory } from "../../db/watch/history.ts";
import { saveWatched } from "../../db/watch/lists.ts";
import { DAY, HOUR, isoDay } from "../../shared/time/time.ts";
import { companyWorld, pastDays } from "../../testing/companies.ts";
import { testDatabase } from "../../testing/database.ts";
import { quietStage } from "../../testing/stages.ts";
import { HistoryFeed } from "./feed.ts";

Deno.test("a followed company's past is fetched, kept apart, and kept up", async (t) => {
  await using db = await testDatabase();
  await using world = companyWorld();
  const { sql } = db;
  const { pages } = world.wikipedia;
  const [wiki, title] = ["enwiki", "Northwind Aero"];
  // The steps run on a clock that starts some days ago, since no views are asked for the future.
  let now = Date.parse(isoDay(Date.now() - 5 * DAY)) + 12 * HOUR;
  const ago = (days) => isoDay(now - days * DAY);
  const steady = (value, days) => days.map((day) => ({ day, value }));
  world.views.set(title, steady(200, pastDays(60, now)));
  for (const redirect of ["Northwind Airplane Company", "Nortwind"]) {
    pages.addPage({ wiki, title: redirect, redirect: title });
  }
  world.views.set("Northwind Airplane Company", [
    { day: "2015-07-01", value: 70 },
    ...steady(20, pastDays(60, now)),
  ]);
  const users = ["Ann", "Ann", "Talbot", "TidyBot", "Citation bot"];
  pages.addRevision({ wiki, title, id: 1, time: now - 1900 * DAY });
  for (let i = 0; i < 600; i++) {
    const user = users[i % 5];
    pages.addRevision({
      wiki,
      title,
      id: i + 2,
      user,
      time: now - 400 * DAY + i,
    });
  }
  const stage = quietStage();
  const feed = new HistoryFeed(
    { sql, settings: world.settings, stage },
    new AbortController().signal,
  );
  const settle = async () => {
    while (await feed.step(now));
  };
  const dayOf = async (day) =>
    (await readArticleDays(sql, { qid: "Q901", page: null }, {
      from: new Date(day),
      to: new Date(Date.parse(day) + DAY),
    }))[0];

  await t.step(
    "a symbol added without a check gets its links and its past",
    async () => {
      await saveWatched(sql, "default", { kind: "symbol", value: "NWA" });
      await settle();
      const followed = await sql`select page_qid from wm_followed order by 1`;
      assert.deepEqual(followed.map((row) => row.page_qid), ["Q901", "Q904"]);
      assert.equal((await readHistory(sql, "Q901")).progress, 1);
      assert.equal((await dayOf("2015-07-01")).views, 70);
      assert.equal((await dayOf(ago(1))).views, 220);
      const { edits, human_edits, editors } = await dayOf(ago(400));
      assert.deepEqual([edits, human_edits, editors], [600, 360, 2]);
      assert.equal((await dayOf(ago(401))).edits, 0);
      assert.equal((await dayOf(ago(1900))).edits, null);
      const [counts] = await sql`
      select (select count(*) from wm_edit) + (select count(*) from wm_day)
        + (select count(*) from wm_spike) as others,
        (select tracked from market_symbol where symbol = 'NWA')`;
      assert.deepEqual({ ...counts }, { others: 0, tracked: true });
    },
  );

  await t.step(
    "the next day asks only for the titles that are read",
    async () => {
      now += DAY;
      world.views.get(title).push({ day: ago(1), value: 5000 });
      world.pageviews.requests.length = 0;
      await settle();
      assert.equal(world.pageviews.requests.length, 2);
      const { views, usual_views, unusual } = await dayOf(ago(1));
      assert.deepEqual([views, usual_views, unusual], [5000, 220, true]);
      assert.equal((await dayOf(ago(2))).unusual, false);
    },
  );

  await t.step("a failure shows in health, and is made up", async () => {
    now += DAY;
    world.views.get(title).push({ day: ago(1), value: 210 });
    world.wikipedia.faults.status = 503;
    await settle();
    assert.equal(stage.report().state, "degraded");
    assert.match(stage.report().detail, /history of NWA: HTTP 503/);
    world.wikipedia.faults.status = null;
    now += HOUR;
    await settle();
    assert.equal(stage.report().state, "ok");
    assert.equal((await dayOf(ago(1))).views, 210);
  });

  await t.step("a renamed article keeps its readers", async () => {
    now += DAY;
    pages.addPage({ wiki, title: "Northwind" });
    for (const old of [title, "Northwind Airplane Company"]) {
      pages.addPage({ wiki, title: old, redirect: "Northwind" });
    }
    world.views.get(title).push({ day: ago(1), value: 90 });
    world.views.set("Northwind", [{ day: ago(1), value: 130 }]);
    await settle();
    assert.equal((await readHistory(sql, "Q901")).title, "Northwind");
    assert.equal((await dayOf(ago(1))).views, 220);
    assert.equal((await dayOf(ago(10))).views, 220);
  });
});
