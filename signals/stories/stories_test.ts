import assert from "node:assert/strict";
import { writeEdits } from "../../db/edits/writes.ts";
import { testDatabase } from "../../testing/database.ts";
import {
  atMinute,
  editAt,
  editsFrom,
  storeAdditions,
  storeAndDetect,
} from "../../testing/spikes.ts";
import { groupStories } from "./grouping.ts";
import { profileOf } from "./profile.ts";

/** An alert with its clues, raised `at` minutes into the day. */
function alert(
  title,
  {
    at = 0,
    wiki = "enwiki",
    isNew = false,
    qid = `Q-${title}`,
    pages = [title],
    ...more
  } = {},
) {
  const { links = [], urls = [], date = null, statements = {}, ...fields } =
    more;
  return profileOf({
    id: `${wiki} ${title}`,
    kind: "page",
    subject: qid ?? `${wiki}:${title}`,
    page_qid: qid,
    country_codes: ["CL"],
    topics: [],
    started_at: atMinute(at - 5),
    detected_at: atMinute(at),
    quiet_at: atMinute(at + 90),
    evidence: {
      new_article: isNew,
      pages: pages.map((title) => ({ wiki, title })),
    },
    ...fields,
  }, {
    links: links.map((link) => `${wiki}:${link}`),
    sources: urls.map((url) => ({ url, date })),
    statements,
    companies: [],
  });
}

const countStories = (...alerts) => new Set(groupStories(alerts).values()).size;
const twin = (title, wiki, more) =>
  alert(title, { wiki, qid: null, isNew: true, ...more });
const DISASTER = { topics: ["disaster"] };

Deno.test("sources, links, Wikidata and titles tie alerts into one story", () => {
  for (
    const pair of [
      [
        alert("Quake", {
          urls: ["https://www.news.example/a/1/?utm_source=x#top"],
        }),
        alert("Velmora", { urls: ["http://news.example/a/1"] }),
      ],
      [alert("Quake", { links: ["Velmora"] }), alert("Velmora", { at: 300 })],
      [alert("Chile", { links: ["Quake"] }), alert("Quake")],
      [
        alert("Quake", { statements: { P276: ["Q-Velmora"] } }),
        alert("Velmora"),
      ],
      [alert("Death of Ada Velm", { isNew: true }), alert("Ada Velm (singer)")],
      [
        twin("Velmora bridge collapse", "enwiki"),
        twin("Brückeneinsturz von Velmora", "dewiki"),
      ],
      [twin("Velm Air Flight 12", "enwiki"), twin("Vol Velm Air 12", "frwiki")],
      [twin("Death of Ada Velm", "enwiki"), twin("Mort d'Ada Velm", "frwiki")],
      [alert("2026 Velmora fire", { isNew: true }), alert("Velmora")],
      [
        alert("Quake", { urls: ["https://news.example/world/quake"] }),
        alert("Velmora", {
          urls: [
            "https://web.archive.org/web/2026/https://news.example/world/quake",
          ],
        }),
      ],
      [alert("Ada Velm"), twin("Ada Velm", "frwiki")],
      [
        twin("2026 Chile earthquake", "enwiki", DISASTER),
        twin("2026年チリ地震", "jawiki", DISASTER),
      ],
      [alert("Quake"), alert("Quake", { id: "war", kind: "dispute", at: 60 })],
    ]
  ) assert.equal(countStories(...pair), 1, pair[0].id);
});

Deno.test("a country, a topic, a list, a namesake or an old reference ties nothing", () => {
  const cited = (url, date) =>
    ["A", "B"].map((title) => alert(title, { urls: [url], date }));
  for (
    const alerts of [
      [
        alert("Quake", { isNew: true, ...DISASTER }),
        alert("Fire", { isNew: true, ...DISASTER }),
      ],
      [
        alert("2026 Chile earthquake", { isNew: true, links: ["Chile"] }),
        alert("Chile"),
      ],
      [
        twin("2026 Chile earthquake", "enwiki"),
        twin("Elecciones de Chile de 2026", "eswiki"),
      ],
      [
        alert("Deaths in 2026", { links: ["Ada", "Bo"] }),
        alert("Ada"),
        alert("Bo"),
      ],
      [
        alert("Nekrolog 2026", {
          links: ["Ada"],
          statements: { P31: ["Q13406463"] },
        }),
        alert("Ada"),
      ],
      [
        twin("Velm Air flight 12", "enwiki"),
        twin("Vuelo 98 de Velm Air", "eswiki"),
      ],
      [twin("Maria Velm", "enwiki"), twin("Maria Okoro", "dewiki")],
      [alert("Quake", { links: ["Velmora"] }), alert("Velmora", { at: 1000 })],
      [
        twin("Death of Maria Velm", "enwiki"),
        twin("Mort de Maria Okoro", "frwiki"),
      ],
      [
        twin("Incendio de Velmora", "eswiki"),
        twin("Incendio di Tarsa", "itwiki"),
      ],
      [
        twin("Huelga en Estados Unidos", "eswiki"),
        twin("Nevasca nos Estados Unidos", "ptwiki"),
      ],
      [
        twin("April 2026 floods", "enwiki"),
        twin("Streik im April 2026", "dewiki"),
      ],
      [alert("2026 New York fire", { isNew: true }), alert("York")],
      [alert("Paris Okoro", { isNew: true }), alert("Paris")],
      [
        twin("2026 Chile wildfires", "enwiki", DISASTER),
        alert("Quake", {
          ...DISASTER,
          evidence: {
            new_article: true,
            pages: [{ wiki: "enwiki", title: "Quake" }, {
              wiki: "eswiki",
              title: "Sismo",
            }],
          },
        }),
      ],
      ...[["2026", "enwiki"], ["2026年", "jawiki"]].map(([year, wiki]) => [
        alert(year, { wiki }),
        ...["A", "B"].map((title) => alert(title, { wiki, links: [year] })),
      ]),
      [
        alert("Ada Velm", { kind: "dispute" }),
        ...["A", "B"].map((title) => alert(title, { links: ["Ada Velm"] })),
      ],
      ...["", "news", "en/index.html", "news/world/?lang=en"].map((path) =>
        cited(`https://news.example/${path}`, null)
      ),
      cited("https://web.archive.org/web/2026/https://news.example/", null),
      cited("https://census.example/2017", "2017-05-01"),
    ]
  ) assert.equal(countStories(...alerts), alerts.length, alerts[0].id);
});

Deno.test("a region joins the one story that fits it best, and bridges none", () => {
  const region = (more) =>
    alert("Chile", {
      kind: "region",
      qid: null,
      at: 30,
      pages: ["Port", "Dam"],
      ...more,
    });
  assert.equal(countStories(region(), alert("Quake", DISASTER)), 2);
  const stories = groupStories([
    alert("Fire", DISASTER),
    alert("Quake", { at: 10, links: ["Port", "Dam"] }),
    region(DISASTER),
  ]);
  assert.deepEqual([...stories.values()], [
    "enwiki Fire",
    "enwiki Quake",
    "enwiki Quake",
  ]);
});

Deno.test("a country's article or a city that two stories share joins only one", () => {
  const event = (title, at, links) => alert(title, { isNew: true, at, links });
  const firsts = (...alerts) =>
    [...groupStories(alerts).values()].map((id) => id.replace("enwiki ", ""));
  assert.deepEqual(
    firsts(
      alert("Quake"),
      alert("Vote", { at: 10 }),
      alert("Chile", { at: 20, links: ["Quake", "Vote"] }),
    ),
    ["Quake", "Vote", "Quake"],
  );
  const events = [event("Fire", 0, ["City"]), event("Vote", 10, ["City"])];
  const city = (links) => alert("City", { at: 20, links });
  assert.deepEqual(firsts(...events, city([])), ["Fire", "Vote", "Fire"]);
  assert.deepEqual(firsts(...events, city(["Vote"])), ["Fire", "Vote", "Vote"]);
  const people = ["Ada", "Bo"].map((name) => alert(name, { links: ["Fire"] }));
  assert.equal(countStories(events[0], city([]), ...people), 1);
});

Deno.test("stories follow additions that come later, are reverted, or lose their first alert", async () => {
  await using db = await testDatabase();
  const surge = (minute, qid, title) =>
    editsFrom(minute, 8, 0.5, { qid, title });
  const rows = async () => {
    const alerts = await storeAndDetect(db.sql, []);
    const titleOf = (id) => alerts.find((alert) => alert.id === id)?.title;
    return alerts.map((alert) => `${alert.title}: ${titleOf(alert.story_id)}`);
  };
  const added = (minute, qid, title, more) => ({
    wiki: "enwiki",
    qid,
    title,
    time: +atMinute(minute),
    sources: [],
    links: [],
    ...more,
  });
  const sources = [{
    url: "https://news.example/quake",
    host: "news.example",
    date: null,
  }];
  await writeEdits(db.sql, [
    ...surge(0, "Q1", "Quake"),
    ...surge(30, "Q2", "Velmora"),
    ...surge(40, "Q3", "Final"),
  ]);
  assert.deepEqual(await rows(), [
    "Quake: Quake",
    "Velmora: Velmora",
    "Final: Final",
  ]);
  await storeAdditions(db.sql, [
    added(1, "Q1", "Quake", { sources }),
    added(31, "Q2", "Velmora", { sources, links: ["Mayor"] }),
  ]);
  assert.deepEqual(await rows(), [
    "Quake: Quake",
    "Velmora: Quake",
    "Final: Final",
  ]);

  await writeEdits(db.sql, surge(90, "Q4", "Mayor"));
  assert.equal((await rows()).at(-1), "Mayor: Quake");
  const [mayor] = await db
    .sql`select seq = raised_seq as at_once from wm_spike where title = 'Mayor'`;
  assert.equal(mayor.at_once, true);

  const setStanding = (standing) =>
    db.sql`update wm_addition set standing = ${standing}, seq = nextval('wm_change_seq') where title = 'Quake'`;
  const rest = ["Velmora: Velmora", "Final: Final", "Mayor: Velmora"];
  await setStanding(false);
  assert.deepEqual(await rows(), ["Quake: Quake", ...rest]);
  await setStanding(true);
  assert.equal((await rows()).at(-1), "Mayor: Quake");

  // Late reverts show that the first surge was vandalism.
  await writeEdits(db.sql, editsFrom(0.1, 8, 0.5, { comment: "rv vandalism" }));
  assert.deepEqual(await rows(), rest);
});

Deno.test("a city goes to the first event that mentions it, whichever is read first", async () => {
  await using db = await testDatabase();
  // The events are too far apart to be read together, but for the city between them.
  const [fire, vote] = [[0, "Fire"], [1200, "Vote"]].map(([minute, title]) => ({
    minute,
    title,
    qid: `Q9000${minute}`,
  }));
  await writeEdits(db.sql, [
    ...[fire, vote].flatMap(({ minute, ...page }) =>
      editsFrom(minute, 8, 0.5, (index) => ({ ...page, created: !index }))
    ),
    ...editsFrom(600, 8, 0.5, { qid: "Q9001", title: "City" }),
  ]);
  const afterMentionBy = async ({ minute, ...page }) => {
    await storeAdditions(db.sql, [{
      ...page,
      wiki: "enwiki",
      time: +atMinute(minute + 1),
      sources: [],
      links: ["City"],
    }]);
    const alerts = await storeAndDetect(db.sql, []);
    return alerts.map((a) => alerts.find(({ id }) => id === a.story_id).title);
  };
  assert.deepEqual(await afterMentionBy(vote), ["Fire", "City", "City"]);
  assert.deepEqual(await afterMentionBy(fire), ["Fire", "Fire", "Vote"]);
  assert.deepEqual(await afterMentionBy(vote), ["Fire", "Fire", "Vote"]);
});

Deno.test("an alert has its item's symbols and category when it is raised, and keeps its headline", async () => {
  await using db = await testDatabase();
  await db
    .sql`insert into wm_company (qid, name, symbol, symbols) values ('Q9', 'Velm', 'VLM', '{VLM}')`;
  await db
    .sql`insert into wm_company_link (page_qid, company_qid, relation) values ('Q1', 'Q9', 'maker')`;
  await db.sql`insert into wm_item_category values ('Q1', 'sport')`;
  const [raised] = await storeAndDetect(db.sql, editsFrom(0, 8, 0.5));
  assert.deepEqual([
    raised.symbols,
    raised.symbol_links[0].relation,
    raised.category,
  ], [["VLM"], "maker", "sport"]);
  await db.sql`update wm_spike set headline = 'It shook.'`;
  const [grown] = await storeAndDetect(db.sql, [editAt(5)]);
  assert.deepEqual([grown.editors, grown.headline, grown.symbols], [
    9,
    "It shook.",
    ["VLM"],
  ]);
});
