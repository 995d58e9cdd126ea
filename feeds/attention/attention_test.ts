import assert from "node:assert/strict";
import { parseSettings } from "../../shared/settings/settings.ts";
import { servePageviewsApi } from "../../simulator/pageviews_api.ts";
import { serveWikipedia } from "../../simulator/wikipedia.ts";
import { withFile } from "../../testing/user_files.ts";
import { fetchArticleViews } from "./article_views.ts";
import { readAttentionFile } from "./read_file.ts";

const read = (text, options = {}) =>
  withFile(text, (path) => readAttentionFile(path, options));
const point = (day, value) => ({ day: `2024-03-${day}`, value });

Deno.test("an empty cell is unknown and a zero is zero, in wide and long files", async () => {
  for (
    const text of [
      ',date,Öl,Gold\n0,2024-03-12,"1,200",\n1,2024-03-13,0,7',
      ";Datum;Öl;Gold\n0.0;2024-03-12;1200;\n1.0;2024-03-13;0;7",
      "Views\n\nDatum;Öl;Gold\n13.03.2024;0;7\n12.03.2024;1.200,0;n/a",
      "project,article,timestamp,views\nde,Öl,2024031200,1200\nde,Öl,2024031300,0\nde,Gold,2024031300,7",
      "Title,2024-03-12,2024-03-13\nÖl,1200,0\nGold,,7",
    ]
  ) {
    assert.deepEqual(await read(text), [
      { name: "Öl", points: [point(12, 1200), point(13, 0)] },
      { name: "Gold", points: [point(13, 7)] },
    ], text);
  }
});

Deno.test("times of day are kept", async () => {
  const [{ points }] = await read(
    "time,edits\n2024-03-12T10:00Z,1\n2024-03-12T11:00Z,2",
  );
  assert.deepEqual(points[1], {
    ...point(12, 2),
    ts: new Date("2024-03-12T11:00Z"),
  });
});

Deno.test("a series is kept whatever it is called, and an empty one has no points", async () => {
  const series = await read(
    "date,Time,Index,Day,Quiet\n2024-03-12,12,5,9,\n2024-03-13,14,8,3,\n2024-03-14,9,2,4,",
  );
  assert.deepEqual(series.map(({ name, points }) => [name, points.length]), [
    ["Time", 3],
    ["Index", 3],
    ["Day", 3],
    ["Quiet", 0],
  ]);
});

Deno.test("a value that is no number is reported", async () => {
  const warnings = [];
  await read("date,a\n2024-03-12,1\n2024-03-13,lots\n2024-03-14,1", {
    onWarning: (w) => warnings.push(w),
  });
  assert.match(warnings.join(), /line 3: "lots" is no number/);
});

Deno.test("article views survive a refusal, fill quiet days and name an unknown title", async () => {
  const views = [point(12, 5), point(13, 0), point(14, 9)];
  await using api = servePageviewsApi((project, title) =>
    project === "de.wikipedia" && title === "AC/DC live" ? views : undefined
  );
  await using wikipedia = serveWikipedia();
  const request = {
    settings: parseSettings({
      PAGEVIEWS_API_URL: api.url,
      WIKIPEDIA_API_URL: wikipedia.url,
      WIKIDATA_RATE: "60000",
      WIKI_CONTACT: "tests@example.org",
    }),
    wiki: "dewiki",
    signal: new AbortController().signal,
  };
  api.refusals.push(429);
  assert.deepEqual(
    await fetchArticleViews({ ...request, title: "AC/DC live" }),
    views,
  );
  assert.match(api.requests[1], /AC%2FDC_live\/daily\/2015070100\//);
  await assert.rejects(
    fetchArticleViews({ ...request, title: "Nope" }),
    /no record of the views of "Nope"/,
  );
  await assert.rejects(
    fetchArticleViews({ ...request, wiki: "a/b", title: "X" }),
    /Unknown wiki/,
  );
});

Deno.test("an article's views are summed over its titles, whichever is asked for", async () => {
  const views = {
    Meta: [point(14, 90)],
    Facebook: [point(12, 80), point(14, 5)],
  };
  await using api = servePageviewsApi((_, title) => views[title]);
  await using wikipedia = serveWikipedia();
  wikipedia.pages.addPage({ wiki: "enwiki", title: "Meta" });
  for (const title of ["Facebook", "Unread"]) {
    wikipedia.pages.addPage({ wiki: "enwiki", title, redirect: "Meta" });
  }
  const warnings = [];
  const viewsOf = (title) =>
    fetchArticleViews({
      settings: parseSettings({
        PAGEVIEWS_API_URL: api.url,
        WIKIPEDIA_API_URL: wikipedia.url,
        WIKIDATA_RATE: "60000",
      }),
      wiki: "en",
      title,
      signal: new AbortController().signal,
      onWarning: (warning) => warnings.push(warning),
    });
  for (const title of ["Meta", "Facebook"]) {
    assert.deepEqual(await viewsOf(title), [
      point(12, 80),
      point(13, 0),
      point(14, 95),
    ]);
  }
  wikipedia.refusals.push(503);
  assert.deepEqual(await viewsOf("Meta"), views.Meta);
  assert.match(
    warnings.join("\n"),
    /redirects to "Meta".*\n.*are not counted: HTTP 503/,
  );
});
