import assert from "node:assert/strict";
import { markSimulated } from "../../db/demo/simulated.ts";
import { saveBars } from "../../db/feeds/bars.ts";
import { saveMarket } from "../../db/feeds/markets.ts";
import { addressOf } from "../../db/postgres/connect.ts";
import { saveWatched } from "../../db/watch/lists.ts";
import {
  addHeadline,
  MAKER,
  QUOTE,
  storeAlert,
  storeBulletin,
} from "../../outputs/testing/rows.ts";
import { runCli } from "../../testing/cli.ts";
import { testSite } from "../testing/site.ts";

const DAY = "from=2020-01-08&to=2020-01-08";
const HOSTILE = "<script>x</script> [a](https://bait.example) | *b*";

const edits = (day, count, fields) =>
  Array.from(
    { length: count },
    (_, i) => ({
      dt: `2020-01-0${day}T10:0${i}:00Z`,
      user: `Person ${i}`,
      ...fields,
    }),
  );

async function fill(site) {
  const { sql } = site;
  const siege = { title: "Siege", countries: ["IL"] };
  await site.write([
    ...edits(7, 2, siege),
    ...edits(8, 6, siege),
    ...edits(8, 3, { title: "Example 100", countries: ["US"] }),
  ]);
  const detected_at = new Date("2020-01-08T10:05:00Z");
  const alert = { detected_at, country_codes: ["IL"] };
  await storeAlert(sql, { ...alert, id: "city", title: "The city" });
  await storeAlert(sql, {
    ...alert,
    id: "siege",
    story_id: "city",
    title: "Siege",
  });
  await addHeadline(sql, "siege", { text: HOSTILE });
  await storeAlert(sql, { ...alert, title: "Cup final", category: "sport" });
  await storeAlert(sql, { detected_at, title: "Elsewhere" });
  await storeBulletin(sql, { dt: detected_at, ...MAKER });
  await saveWatched(sql, "desk", { kind: "symbol", value: "BA" });
  await saveWatched(sql, "desk", { kind: "symbol", value: "TSM" });
  await saveWatched(sql, "desk", {
    kind: "article",
    value: "enwiki:Example 100",
    wiki: "enwiki",
    title: "Example 100",
  });
  await saveMarket(sql, { symbol: "BA", name: "Boeing" });
  await saveBars(
    sql,
    "BA",
    [["2020-01-07", 200], ["2020-01-08", 190]].map(([day, close]) => ({
      day,
      close,
      interval: "1d",
    })),
  );
}

Deno.test("a briefing gives a region's or a list's stories, articles, change and moves", async () => {
  await using site = await testSite();
  await fill(site);
  const markdown = (query) => site.text(`/briefing?format=markdown&${query}`);

  const region = await markdown(`region=middle-east&hide=sport&${DAY}`);
  assert.match(
    region,
    /^# Briefing: Middle East\n\n8 Jan 2020, UTC\n\n1 story and 0 bulletins, against 0/,
  );
  assert.match(
    region,
    /### \[Siege\].*Source: \[news.example\].*CC BY-SA.*Also in this story: The city/s,
  );
  assert.match(
    region,
    /\| \[Siege\]\S+ \| 6 \| 2 \| 6 \|.*\| Israel \| 6 \| 2 \| \+200% \|/s,
  );
  assert.doesNotMatch(
    region,
    /Cup final|Elsewhere|Example 100|<script|\]\(https:\/\/bait/,
  );

  const list = await markdown(`list=desk&${DAY}`);
  assert.ok(list.includes(`> ${QUOTE}`));
  assert.match(
    list,
    /one edit.*\| \[Example 100\]\S+ \| 3 \| 0 \| 3 \|.*\| Boeing \(BA\) \| −5.00% \|.*for TSM/s,
  );
  assert.doesNotMatch(list, /Siege/);

  assert.match(await markdown("from=2020-01-07&to=2020-01-07"), /not compared/);
  assert.match(
    await markdown("from=2019-01-07&to=2019-01-07"),
    /unknown, not quiet/,
  );
  assert.match(await markdown(""), /to 8 Jan 2020 10:06 UTC\n\n3 stories/);
  for (
    const query of ["list=none", "region=narnia", "country=XX", "period=999d"]
  ) {
    const response = await site.get(`/briefing?${query}`);
    assert.equal(response.status, 400, await response.text());
  }

  await markSimulated(site.sql);
  const { stdout, stderr } = await runCli(
    [
      "briefing",
      "--country",
      "il",
      "--from",
      "2020-01-08",
      "--to",
      "2020-01-08",
    ],
    { DATABASE_URL: addressOf(site.sql) },
  );
  for (const html of [stdout, await site.text(`/briefing?country=IL&${DAY}`)]) {
    assert.match(html, /Simulated data.*&lt;script>x/s, stderr);
    assert.doesNotMatch(html, /<script>x/);
  }
});
