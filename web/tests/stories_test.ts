import assert from "node:assert/strict";
import { saveBars } from "../../db/feeds/bars.ts";
import { parseSettings } from "../../shared/settings/settings.ts";
import { DAY, floorTo, HOUR, MINUTE } from "../../shared/time/time.ts";
import { aDay } from "../../testing/bars.ts";
import { eventually } from "../../testing/eventually.ts";
import { HOSTILE } from "../testing/hostile.ts";
import { checkPage, pageTest, shows } from "../testing/pages.ts";
import { testSite } from "../testing/site.ts";
import {
  ago,
  BOEING,
  breakStory,
  cited,
  insertRow,
  issueBulletin,
  setHeadline,
} from "../testing/stories.ts";

const lists = (page, selector, expected) =>
  eventually(async () =>
    assert.deepEqual(await page.locator(selector).allTextContents(), expected)
  );

pageTest(
  "a trader with a phone sees what is new, why to trust it and what it touches",
  async (page, site) => {
    const { sql } = site;
    await saveBars(
      sql,
      "BTC-USD",
      [[3, 100], [2, 110]].map(([days, close]) =>
        aDay(ago(days * DAY).slice(0, 10), close)
      ),
    );
    const vote = await breakStory(site, { title: "Vote", age: 3 * HOUR });
    await setHeadline(sql, vote, HOSTILE, [], 3 * HOUR);
    await page.goto("/");
    await shows(page, ".prices", /Bitcoin 110\s\+10\.00%/);
    await shows(page, ".alert", /Vote\s+3 h ago[^]*<img src=x[^]*Unsourced/);
    await page.waitForSelector("[data-connection=open]");
    assert.equal(await page.locator(".badge.new").count(), 0);
    await page.goto("about:blank");

    const crash = await breakStory(site, { title: "Flight 9", first: 200 });
    const town = await breakStory(site, { title: "Town", first: 300 });
    await sql`update wm_spike set story_id = ${crash} where id = ${town}`;
    await sql`
      update wm_spike set symbol_links = ${
      JSON.stringify([BOEING])
    }::text::jsonb where id = ${crash}`;
    await setHeadline(
      sql,
      crash,
      "A rumour.",
      cited("javascript:alert(1)"),
      5 * MINUTE,
    );
    await sql`update wm_addition set standing = false where text = 'A rumour.'`;
    await setHeadline(
      sql,
      crash,
      "Flight 9 crashed.",
      cited("https://paper.example/a"),
    );
    await insertRow(sql, "wm_log_event", {
      meta_id: "protection",
      dt: ago(MINUTE),
      wiki: "enwiki",
      title: "Flight 9",
      article: "Flight 9",
      action: "protect",
      details: { level: "sysop" },
    });
    await page.goto("/");
    await lists(page, ".alert-name", ["Flight 9", "Vote"]);
    await shows(
      page,
      ".alert",
      /^New\s+Flight 9[^]*crashed\.\s+Cites paper.example\s+Wikipedia revision, CC BY-SA\s+BA\s+Boeing, maker of[^]*Also Town/,
    );
    assert.equal(await page.locator(".badge.new").count(), 1);
    const top = async (selector) =>
      (await page.locator(selector).boundingBox()).y;
    assert.ok(await top(".alerts") < await top(".atlas"));
    assert.equal(
      await page.getByRole("link", { name: "BA", exact: true }).getAttribute(
        "href",
      ),
      "/companies/BA",
    );

    const [{ headline_detail: { rev_id } }] =
      await sql`select headline_detail from wm_spike where title = 'Flight 9'`;
    await issueBulletin(sql, {
      title: "Flight 9",
      text: "Told already.",
      rev_id,
    });
    await issueBulletin(sql, {
      title: "Boeing",
      text: "Boeing halted deliveries.",
    });
    await shows(page, ".bulletin", /^New\s+Boeing[^]*halted deliveries/);
    assert.equal(await page.locator(".bulletin").count(), 1);
    await sql`delete from wm_bulletin where rev_id = ${rev_id}`;
    await sql`update wm_bulletin set standing = false, seq = nextval('wm_change_seq')`;
    await shows(page, ".bulletin", /^Boeing[^]*Reverted/);

    await page.getByRole("link", { name: "Flight 9" }).first().click();
    await shows(page, "h1", /Flight 9.*Sudden.*Protected/);
    await shows(
      page,
      ".summary",
      /^Flight 9 crashed[^]*Independent sources\s+1[^]*Already published\s+by paper.example/,
    );
    await shows(
      page,
      ".steps",
      /A rumour\.\s+Reverted[^]*Flight 9 crashed[^]*only administrators may edit/,
    );
    assert.equal(await page.locator("a[href^=javascript]").count(), 0);
    assert.match(
      await page.getByRole("link", { name: "All the changes" }).getAttribute(
        "href",
      ),
      /diff=219&oldid=199$/,
    );
    await page.getByRole("button", { name: "Copy the citation" }).click();
    await shows(page, ".citation", /Copied/);
    assert.match(
      await page.evaluate(() => navigator.clipboard.readText()),
      /^“Flight 9 crashed\.”.*diff=9\d+.*CC BY-SA/,
    );
    assert.match(
      await page.locator("[property='og:description']").getAttribute("content"),
      /^“Flight 9 crashed\.”.*CC BY-SA/,
    );
    await checkPage(page);

    await sql`update wm_spike set headline = null, headline_detail = null`;
    await sql`delete from wm_addition`;
    for (const path of ["/", "/alerts", `/alerts/${crash}`, "/countries/US"]) {
      assert.doesNotMatch(await site.text(path), /crashed/, path);
    }
  },
  {
    viewport: { width: 390, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
  },
);

pageTest(
  "an analyst follows the Middle East without sport, compares countries, and finds Škoda",
  async (page, site) => {
    const { sql } = site;
    const stories = [["Strike", "IR", "war"], ["Derby", "SA", "politics"], [
      "Budget",
      "FR",
      "economics",
    ]];
    // One edit an hour since a midnight: a day that lacked an hour or two would lower the normal.
    const latest = Date.now() - 20 * MINUTE;
    const hours = (floorTo(latest, HOUR) - floorTo(latest, DAY)) / HOUR + 1;
    await site.write(Array.from({ length: 5 * 24 + hours }, (_, hour) => ({
      dt: new Date(latest - hour * HOUR).toISOString(),
      title: `Page ${hour}`,
      countries: ["FR"],
      topics: ["economics"],
    })));
    for (const [i, [title, country, topic]] of stories.entries()) {
      await breakStory(site, {
        title,
        age: i * MINUTE,
        countries: [country],
        topics: [topic],
      });
    }
    await sql`update wm_spike set category = 'sport' where title = 'Derby'`;
    await page.goto("/");
    await page.waitForSelector("[data-connection=open]");
    await shows(page, ".placed", /^100% of the latest \d+ edits are placed/);
    await page.getByLabel("Region").selectOption("middle-east");
    await lists(page, ".alert-name", ["Strike", "Derby"]);
    await page.locator("select[name=country]").selectOption("FR");
    await page.locator("[name=hide]").selectOption("sport,entertainment");
    await lists(page, ".alert-name", ["Strike", "Budget"]);
    for (const name of ["War", "Politics"]) {
      await page.getByRole("link", { name, exact: true }).click();
    }
    await lists(page, ".alert-name", ["Strike"]);
    await shows(page, ".total", /^40 edits on 18 countries/);
    await page.getByRole("checkbox", { name: "France" }).click();
    await page.getByText("Follow", { exact: true }).click();
    const [, line] = (await page.locator(".subscribe pre").innerText()).split(
      '"',
    );
    const [hook] = parseSettings({ EDITWIRE_WEBHOOKS: line }).EDITWIRE_WEBHOOKS;
    assert.deepEqual([hook.region, hook.country, hook.topic], [
      ["middle-east"],
      undefined,
      ["war", "politics"],
    ]);
    const feed = await site.text(
      await page.getByRole("link", { name: "feed of alerts" }).getAttribute(
        "href",
      ),
    );
    assert.deepEqual(
      feed.match(/Strike|Derby|Budget/g)?.filter((t) => t !== "Strike"),
      [],
    );

    await page.goto("/countries");
    await lists(page, ".pick a", ["Iran", "Saudi Arabia", "France"]);
    await shows(
      page,
      ".ranking tbody tr:last-child",
      /France\s+Raised.*\s44\s+24\s+\+8\d%\s+1 open/,
    );
    await page.getByLabel("Compare Iran").check();
    await page.getByLabel("Compare France").check();
    await page.getByRole("button", { name: "Compare the ticked" }).click();
    await lists(page, ".chart .keys li:has(.line) bdi", ["Iran", "France"]);
    await checkPage(page);

    await site.write([{ title: "Škoda Auto", dt: ago(9 * DAY) }]);
    await insertRow(sql, "wm_company", {
      qid: "Q1",
      name: "Škoda Works",
      symbol: "SKO.PR",
      symbols: ["SKO.PR"],
    });
    await page.getByRole("searchbox").fill("skoda");
    await page.keyboard.press("Enter");
    await shows(page, "main", /Škoda Works \(SKO\.PR\)[^]*Škoda Auto/);
    assert.match(await site.text("/articles?search=turkey"), /countries\/TR/);
  },
);

Deno.test("every page takes several countries and topics, and an empty one says why it is empty", async () => {
  await using site = await testSite({ simulated: true });
  await site.report("bridge", "ok");
  for (const path of ["/", "/alerts", "/countries/US", "/markets", "/news"]) {
    const html = await site.text(path);
    assert.match(html, /The demo is still filling/, path);
    assert.doesNotMatch(html, /Nothing is surging|task start/, path);
  }
  await site.report("spikes", "ok");
  await site.write([{ dt: ago(0), countries: ["IR"], topics: ["war"] }]);
  assert.match(await site.text("/"), /Nothing is surging/);
  assert.match(await site.text("/alerts"), /Edits are stored, but none/);
  assert.match(
    await site.text("/countries/IR?to=2020-01-01"),
    /Choose one between/,
  );
  assert.match(await site.text("/news"), /Editwire is running/);

  assert.match(
    await site.text("/countries?region=middle-east"),
    /Compare Iran[^]*Compare Bahrain/,
  );
  assert.match(
    await site.text("/countries/IR?topic=war,politics"),
    /one topic at a time[^]*topic=politics%2Cwar/,
  );

  const places = "country=UA,RU&region=middle-east";
  for (
    const [path, status] of [
      ...["/", "/alerts", "/countries", "/countries/US", "/markets"]
        .map((path) => [`${path}?${places}&topic=war,politics`, 200]),
      [`/news?${places}`, 200],
      [`/questions?${places}`, 200],
      ["/countries/IR?topic=war,politics&hide=sport", 200],
      ["/countries/UA,RU", 200],
      ["/?country=UA,XX", 400],
      ["/alerts?region=narnia", 400],
      ["/alerts?list=none", 400],
    ]
  ) {
    const response = await site.get(path);
    await response.text();
    assert.equal(response.status, status, path);
  }
});

Deno.test("the list of alerts shows each story once, across its pages", async () => {
  await using site = await testSite();
  const id = await breakStory(site, { title: "Model" });
  await site.sql`
    insert into wm_spike
    select (jsonb_populate_record(s, jsonb_build_object(
      'id', 'a' || n, 'title', 'Story ' || n % 60, 'subject', 'Q' || n, 'story_id', 'a' || n % 60,
      'detected_at', detected_at + n * interval '1 second'))).*
    from wm_spike s, generate_series(0, 119) as n`;
  await site.sql`delete from wm_spike where id = ${id}`;
  const first = await site.text("/alerts");
  const second = await site.text(/rel="next" href="([^"]*)"/.exec(first)[1]);
  assert.deepEqual(
    [...(first + second).matchAll(/alert-name.*?Story (\d+)/g)].map((m) =>
      +m[1]
    ),
    Array.from({ length: 60 }, (_, i) => 59 - i),
  );
});
