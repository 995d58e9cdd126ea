import assert from "node:assert/strict";
import { realFile, testWithRealData } from "../testing/real_data.ts";
import { statusOf } from "../testing/responses.ts";
import { entity, readEntities } from "./entity.ts";
import { startWikidata } from "./wikidata.ts";

const entities = [
  entity({
    id: "Q64",
    description: "capital of Germany",
    sitelinks: { enwiki: "Berlin", dewiki: "Berlin" },
    claims: { P17: ["Q183", { value: "Q16957", ended: true }, "novalue"] },
  }),
  entity({ id: "Q1726", sitelinks: { dewiki: "München" } }),
];
const start = () => startWikidata({ entities, requestsPerMinute: Infinity });
const headers = { "user-agent": "Test/1.0" };

async function query({ url }, query, variables) {
  const response = await fetch(`${url}?action=wbgraphql&format=json`, {
    method: "POST",
    headers: { ...headers, "content-type": "application/json" },
    body: JSON.stringify({ query, variables }),
  });
  return await response.json();
}

async function getEntities({ url }, params) {
  const body = new URLSearchParams({ action: "wbgetentities", ...params });
  return await (await fetch(url, { method: "POST", headers, body })).json();
}

function statusFor({ url }, agent) {
  return statusOf(fetch(`${url}?action=wbgetentities&ids=Q64`, {
    headers: agent ? { "user-agent": agent } : {},
  }));
}

const TWO_PAGES = `query($site: SiteId!) {
  a: itemBySitelink(siteId: "enwiki", title: "Berlin") { id }
  b: itemBySitelink(siteId: $site, title: "München") { id } }`;

Deno.test("GraphQL gives an item's statements, and null for an article without one", async () => {
  await using wikidata = start();
  const { data } = await query(
    wikidata,
    `{
    none: itemBySitelink(siteId: "enwiki", title: "berlin") { id }
    item: itemBySitelink(siteId: "enwiki", title: "Berlin") {
      description(languageCode: "en")
      statements(propertyId: "P17") { valueType value { ... on ItemValue { id } }
        qualifiers(propertyId: "P582") { valueType } } } }`,
  );
  assert.equal(data.none, null);
  assert.equal(data.item.description, "capital of Germany");
  assert.deepEqual(data.item.statements, [
    { valueType: "VALUE", value: { id: "Q183" }, qualifiers: [] },
    {
      valueType: "VALUE",
      value: { id: "Q16957" },
      qualifiers: [{ valueType: "VALUE" }],
    },
    { valueType: "NO_VALUE", value: null, qualifiers: [] },
  ]);
});

Deno.test("one unknown site fails the whole request on both routes", async () => {
  await using wikidata = start();
  wikidata.faults.unknownSites = ["dewiki"];
  const { data, errors } = await query(wikidata, TWO_PAGES, { site: "dewiki" });
  assert.equal(data, undefined);
  assert.match(errors[0].message, /site ID: "dewiki"/);
  const answer = await getEntities(wikidata, { sites: "dewiki", titles: "A" });
  assert.equal(answer.error.code, "badvalue");
});

Deno.test("a partial answer nulls one alias and names it", async () => {
  await using wikidata = start();
  wikidata.faults.failNext = ["partial"];
  const { data, errors } = await query(wikidata, TWO_PAGES, { site: "dewiki" });
  assert.deepEqual(data, { a: null, b: { id: "Q1726" } });
  assert.deepEqual(errors[0].path, ["a"]);
});

Deno.test("missing and merged items are reported on both routes", async () => {
  await using wikidata = start();
  wikidata.merge("Q9", "Q64");
  const answer = await query(
    wikidata,
    `{ itemsById(ids: ["Q8", "Q9"]) { id } }`,
  );
  assert.deepEqual(answer.data.itemsById, [null, { id: "Q64" }]);
  assert.deepEqual(answer.errors, [{ message: 'Item "Q8" does not exist.' }]);
  assert.deepEqual(answer.extensions.redirects, { Q9: "Q64" });
  const { entities } = await getEntities(wikidata, { ids: "Q8|Q9", props: "" });
  assert.deepEqual(entities, {
    Q8: { id: "Q8", missing: "" },
    Q9: { type: "item", id: "Q64", redirects: { from: "Q9", to: "Q64" } },
  });
});

Deno.test("both routes take 50 items and refuse 51", async () => {
  await using wikidata = start();
  for (const length of [50, 51]) {
    const ids = Array.from({ length }, (_, index) => `Q${index + 1}`);
    const { data } = await query(
      wikidata,
      "query($ids: [ItemId!]!) { itemsById(ids: $ids) { id } }",
      { ids },
    );
    const { entities } = await getEntities(wikidata, { ids: ids.join("|") });
    assert.deepEqual([!!data, !!entities], [length === 50, length === 50]);
  }
});

Deno.test("wbgetentities multiplies sites by titles and filters what it returns", async () => {
  await using wikidata = start();
  const { entities } = await getEntities(wikidata, {
    sites: "enwiki|dewiki",
    titles: "München|Berlin",
    props: "sitelinks|descriptions",
    sitefilter: "enwiki",
    languages: "fr",
  });
  assert.deepEqual(Object.keys(entities).sort(), ["-1", "Q1726", "Q64"]);
  assert.deepEqual(entities.Q64, {
    type: "item",
    id: "Q64",
    descriptions: {},
    sitelinks: { enwiki: { site: "enwiki", title: "Berlin" } },
  });
  assert.equal(wikidata.requests[0].size, 4);
});

Deno.test("a default agent gets nothing, and one without a contact ten requests", async () => {
  await using wikidata = startWikidata({ entities });
  assert.equal(await statusFor(wikidata), 403);
  for (let i = 0; i < 10; i++) {
    assert.equal(await statusFor(wikidata, "T/1"), 200);
  }
  assert.equal(await statusFor(wikidata, "T/1"), 429);
  assert.equal(await statusFor(wikidata, "T/1 (ops@example.org)"), 200);
});

Deno.test("lag fails only the requests that send maxlag", async () => {
  await using wikidata = start();
  wikidata.faults.maxlag = true;
  assert.equal((await getEntities(wikidata, { ids: "Q64" })).success, 1);
  const { error } = await getEntities(wikidata, { ids: "Q64", maxlag: "5" });
  assert.equal(error.code, "maxlag");
});

testWithRealData("every real item can be read and served", async () => {
  const entities = readEntities(realFile("wikidata/entities.jsonl.gz"));
  assert.equal(entities.length, 2951);
  await using wikidata = startWikidata({ entities });
  const { data } = await query(
    wikidata,
    `{ itemBySitelink(siteId: "enwiki", title: "Mount_Everest") { id } }`,
  );
  assert.equal(data.itemBySitelink.id, "Q513");
});
