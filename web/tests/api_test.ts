import assert from "node:assert/strict";
import { nextPage } from "../../testing/responses.ts";
import { numbered, testSite } from "../testing/site.ts";

const EDITS = [
  {
    title: "A",
    dt: "2020-01-01T10:00:00Z",
    countries: ["US"],
    topics: ["finance"],
  },
  {
    title: "B",
    dt: "2020-01-01T11:00:00Z",
    countries: ["UA", "RU"],
    topics: ["war"],
  },
  { title: "C", dt: "2020-01-01T12:00:00Z", countries: ["RU"], bot: true },
  { title: "=1+1", dt: "2020-01-01T12:00:30Z" },
];

async function allPages(site, first) {
  const rows = [];
  for (let path = first; path;) {
    const response = await site.get(path);
    rows.push(...await response.json());
    path = nextPage(response);
  }
  return rows;
}

Deno.test("edits filter by any of their countries, by topic and by time", async () => {
  await using site = await testSite();
  await site.write(EDITS);
  for (
    const [query, titles] of Object.entries({
      "": "=1+1 C B A",
      "country=ru": "C B",
      "country=RU,UA&country=US": "C B A",
      "country=*&topic=all&limit=1": "=1+1",
      "topic=War,finance": "B A",
      "country=RU&topic=war": "B",
      "from=2020-01-01T12:00+01:00&to=2020-01-01T12:00Z": "B",
      "from=6h": "",
    })
  ) {
    const rows = await site.json(`/api/edits?${query}`);
    assert.equal(rows.map((row) => row.title).join(" "), titles, query);
  }
});

Deno.test("activity gives totals unless a breakdown is asked for", async () => {
  await using site = await testSite();
  await site.write(EDITS);
  for (
    const [query, expected] of Object.entries({
      "": "* all 2 1|* all 1 1|* all 1 1",
      "country=RU": "RU all 1 0|RU all 1 1",
      "country=each&topic=war": "UA war 1 1|RU war 1 1",
      "country=US,UA&topic=each&to=2020-01-01T11:00Z": "US finance 1 1",
    })
  ) {
    const rows = await site.json(`/api/activity?${query}`);
    const lines = rows.map((r) =>
      `${r.country_code} ${r.topic} ${r.edits} ${r.human_edits}`
    );
    assert.equal(lines.join("|"), expected, query);
  }
});

Deno.test("pages join up exactly, even when rows share a time", async () => {
  await using site = await testSite();
  await site.write([
    ...EDITS,
    ...numbered(11, { countries: ["UA", "RU"], topics: ["war", "energy"] }),
  ]);
  for (
    const list of [
      "edits?",
      "edits?country=RU,UA",
      "activity?country=each&topic=each",
    ]
  ) {
    const whole = await site.json(`/api/${list}`);
    assert.ok(whole.length > 6);
    assert.deepEqual(await allPages(site, `/api/${list}&limit=3`), whole);
  }
});

Deno.test("CSV always has its header, and no cell is a formula", async () => {
  await using site = await testSite();
  assert.match(await site.text("/api/edits?format=csv"), /^meta_id,dt,.*\n$/);
  await site.write(EDITS);
  assert.match(await site.text("/api/edits?format=csv"), /,'=1\+1,/);
});

Deno.test("a bad parameter gets 400 and is named", async () => {
  await using site = await testSite();
  const bad = [
    "country=USA",
    "country=%00",
    "topic=gossip",
    "topic=%00",
    "from=2020-02-30",
    "to=99999999999w",
    "from=2021-01-01&to=2020-01-01",
    "limit=0",
    "limit=10001",
    "limit=1.5",
    "format=xml",
    "cursor=abc",
    "contry=US",
    "__proto__=1",
  ];
  const paths = [
    ...bad.flatMap((query) => [`edits?${query}`, `activity?${query}`]),
    "stream?event=gossip",
    "stream?after=-1",
  ];
  for (const path of paths) {
    const response = await site.get(`/api/${path}`);
    const { error, parameter } = await response.json();
    assert.equal(response.status, 400, path);
    assert.equal(parameter, /\?(\w+)/.exec(path)[1]);
    assert.ok(error.startsWith(`Bad parameter: ${parameter} `));
  }
});

Deno.test("a filtered page is full even when the bounds cut minutes in half", async () => {
  await using site = await testSite();
  const times = ["00:10", "01:10", "02:10", "03:10", "04:10", "05:50"];
  await site.write(
    times.map((time) => ({
      title: time,
      dt: `2020-01-01T10:${time}Z`,
      countries: ["SG"],
    })),
  );
  const rows = await allPages(
    site,
    "/api/edits?country=SG&limit=1&from=2020-01-01T10:01:05Z&to=2020-01-01T10:05:30Z",
  );
  assert.deepEqual(rows.map((row) => row.title), [
    "04:10",
    "03:10",
    "02:10",
    "01:10",
  ]);
});

Deno.test("hours and days are read after their minutes have gone, for a region too", async () => {
  await using site = await testSite();
  await site.write([...EDITS, {
    dt: "2020-01-02T09:00:00Z",
    countries: ["PL"],
  }]);
  const titles = await site.json(
    "/api/edits?region=eastern-europe&country=US&to=2020-01-02",
  );
  assert.deepEqual(titles.map((row) => row.title), ["C", "B", "A"]);
  await site.sql`delete from wm_minute`;
  for (
    const [query, expected] of Object.entries({
      "step=day": "02T00 * 1|01T00 * 4",
      "step=day&from=2020-01-02": "02T00 * 1",
      "step=hour&to=2020-01-01T12:00Z": "01T11 * 1|01T10 * 1",
      "step=day&region=eastern-europe": "02T00 PL 1|01T00 UA 1|01T00 RU 2",
      "step=hour&country=each&region=northern-america": "01T10 US 1",
    })
  ) {
    const rows = await allPages(site, `/api/activity?${query}&limit=1`);
    const lines = rows.map((r) =>
      `${r.minute.slice(8, 13)} ${r.country_code} ${r.edits}`
    );
    assert.equal(lines.join("|"), expected, query);
  }
});
