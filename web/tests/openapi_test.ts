import assert from "node:assert/strict";
import { join } from "node:path";
import { countLinks, storePages } from "../../db/dumps/pages.ts";
import { storeOrigins } from "../../db/dumps/origins.ts";
import { markSimulated } from "../../db/demo/simulated.ts";
import { importPageviewFile } from "../../dumps/pageviews/import.ts";
import { importNewsFile } from "../../feeds/gdelt/import.ts";
import { addHeadline, storeBulletin } from "../../outputs/testing/rows.ts";
import { eventLine } from "../../simulator/gdelt.ts";
import { scratchFolder } from "../../testing/cli.ts";
import { storeHistory } from "../../testing/market_history.ts";
import { nextPage } from "../../testing/responses.ts";
import { atMinute, editsFrom, storeAndDetect } from "../../testing/spikes.ts";
import { modulesBelow } from "../host/files.ts";
import { handler } from "../routes/api/openapi.json.ts";
import { failure } from "../server/api/document.ts";
import { eventsOf, testSite } from "../testing/site.ts";

const modules = modulesBelow(join(import.meta.dirname, "..", "routes", "api"));
const described = Object.fromEntries(
  await Promise.all(
    modules.filter(({ name }) => name !== "openapi.json")
      .map(async ({ name, load }) => [name, (await load()).api]),
  ),
);
const published = Object.keys(described)
  .filter((name) => described[name] !== "dashboard");
const pathOf = (name) => `/api/${name.replace(/\[(\w+)\]/, "{$1}")}`;
const { paths, components } = await handler.GET().json();

/** Parsing drops unknown fields, so one that the schema lacks fails too. */
const conforms = (schema, body) => assert.deepEqual(schema.parse(body), body);

Deno.test("every API route is in the OpenAPI document, with each parameter explained", () => {
  for (const name of published) {
    assert.ok(described[name], `routes/api/${name}.ts must export api`);
    const operation = paths[pathOf(name)]?.get;
    assert.ok(operation, `routes/api/openapi.json.ts must list ${name}`);
    for (const parameter of operation.parameters) {
      assert.ok(parameter.description, `${name}: ${parameter.name}`);
    }
  }
  for (const [, name] of JSON.stringify(paths).matchAll(/"\$ref":"(.*?)"/g)) {
    assert.ok(components.schemas[name.replace("#/components/schemas/", "")]);
  }
});

Deno.test("the document gives parameters their types, bounds and defaults", () => {
  const parameter = (path, name) =>
    paths[path].get.parameters.find((p) => p.name === name);
  assert.deepEqual(parameter("/api/edits", "limit").schema, {
    type: "integer",
    minimum: 1,
    maximum: 10_000,
    default: 100,
  });
  assert.equal(parameter("/api/edits", "country").schema.type, "array");
  assert.equal(parameter("/api/stale", "wiki").required, true);
  assert.equal(parameter("/api/markets", "symbol").required, false);
});

async function fill(sql) {
  const [alert] = await storeAndDetect(sql, editsFrom(0, 20, 1));
  await addHeadline(sql, alert.id);
  await storeBulletin(sql);
  await storePages(sql, [[{
    wiki: "enwiki",
    page_id: 1,
    title: "A",
    redirect_to: null,
    last_edit: new Date(0),
    revision: 1,
    links: [],
  }]]);
  await countLinks(sql);
  await storeOrigins(sql, [[{
    wiki: "enwiki",
    revision: 1,
    edited_at: new Date(0),
    title: "A",
    country_code: "FJ",
    city: null,
    lat: -18,
    lon: 178,
    categories: [],
  }]]);
  using folder = scratchFolder();
  const views = "en.wikipedia Main_Street 2 desktop 3 A3\n";
  await importPageviewFile(
    sql,
    folder.write("pageviews-20250301-user", views),
    { scratchFolder: folder.path, keep: 10 },
  );
  const news = eventLine({ id: 1, time: atMinute(30), fips: "JA" });
  await importNewsFile(sql, folder.write("a.export.CSV", news));
  await markSimulated(sql);
}

async function checkRows(site, address) {
  const body = await site.json(`/api/${address}`);
  assert.notDeepEqual(body, [], address);
  conforms(described[address.split("?")[0]].response, body);
}

Deno.test("real responses and events are what the document says", async () => {
  await using site = await testSite();
  await fill(site.sql);
  const [{ id }] = await site.json("/api/spikes");
  for (
    const address of [
      "edits",
      "activity",
      "activity?step=day",
      "spikes",
      "bulletins",
      "trending",
      "articles?search=quake",
      "stale?wiki=en",
      "origins",
      "top",
      "questions",
      "news",
      "news?by=type",
      "news?by=time",
      `news?alert=${id}`,
    ]
  ) await checkRows(site, address);
  for (const list of ["trending?", "news?", "news?by=type&"]) {
    await checkRows(site, `${list}country=FR,DE&region=eastern-asia`);
    assert.deepEqual(await site.json(`/api/${list}region=eu`), [], list);
  }
  await site
    .sql`insert into wm_item_category (page_qid, category) values ('Q1', 'sport')`;
  await checkRows(site, "trending?hide=entertainment");
  assert.deepEqual(await site.json("/api/trending?hide=sport"), []);
  const story = await site.json(`/api/spikes/${id}`);
  assert.equal(story.additions.length, 1);
  conforms(described["spikes/[id]"].response, story);
  const stream = "/api/stream?after=0&event=edit,spike,bulletin";
  await using events = eventsOf((await site.get(stream)).body);
  const taken = await events.take(22);
  assert.deepEqual(taken.slice(-2).map((e) => e.event), ["spike", "bulletin"]);
  for (const { event, data } of taken) {
    conforms(described.stream.events[event], data);
  }
});

Deno.test("real prices and correlations are what the document says", async () => {
  await using site = await testSite();
  await storeHistory(site.sql);
  await checkRows(site, "markets");
  await checkRows(site, "markets?symbol=%5EGSPC");
  const profile = "/api/correlation?country=US&view=profile";
  const first = await site.get(`${profile}&limit=15`);
  assert.deepEqual(
    [...await first.json(), ...await site.json(nextPage(first))],
    await site.json(profile),
  );
  for (const view of ["test", "scan", "profile", "rolling", "events"]) {
    await checkRows(site, `correlation?country=US&topic=war&view=${view}`);
  }
});

Deno.test("every route refuses a bad parameter by name", async () => {
  await using site = await testSite();
  const BAD = {
    country: "Q9",
    topic: "no-such-topic",
    from: "soon",
    to: "2026-02-30",
    limit: "10001",
    format: "doc",
    cursor: "x",
    region: "narnia",
    list: "none",
    page_qid: "66",
    hide: "war",
  };
  for (const name of published) {
    const { parameters } = paths[pathOf(name)].get;
    const needed = parameters.filter((p) => p.required && p.in === "query")
      .map((p) => `&${p.name}=en`).join("");
    const tried = parameters.map((p) => p.name).filter((p) => p in BAD);
    for (const parameter of [...tried, "misspelt"]) {
      const address = `/api/${name}?${parameter}=${BAD[parameter]}${needed}`;
      const response = await site.get(address);
      const body = await response.json();
      assert.deepEqual(
        [response.status, body.parameter],
        [400, parameter],
        address,
      );
      conforms(failure, body);
    }
  }
});
