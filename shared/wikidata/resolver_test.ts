import assert from "node:assert/strict";
import { answerStore } from "../../db/edits/wikidata_answers.ts";
import { entity } from "../../simulator/entity.ts";
import { startWikidata } from "../../simulator/wikidata.ts";
import { testDatabase } from "../../testing/database.ts";
import { resolverFor } from "../../testing/stages.ts";
import { sleep } from "../async/waiting.ts";
import { BATCH_LIMIT } from "./route.ts";

const VERVE = "Verve Coffee Roasters";

function wikidataWith(more = []) {
  return startWikidata({
    requestsPerMinute: Infinity,
    entities: [
      entity({
        id: "Q17030230",
        description: "coffee roaster",
        sitelinks: { enwiki: VERVE },
        claims: {
          P17: ["Q30"],
          P31: ["Q9001"],
          P452: ["Q9003"],
          P625: [{ lat: 36.97, lon: -122.03 }],
        },
      }),
      entity({ id: "Q9001", claims: { P279: ["Q9002"] } }),
      entity({ id: "Q9002", claims: { P279: ["Q9001", "Q4830453"] } }),
      ...more,
    ],
  });
}

Deno.test("an article gets its item, country, point and facts", async () => {
  await using wikidata = wikidataWith();
  await using resolver = resolverFor(wikidata);
  const { page_geohash, ...placement } = await resolver.place(VERVE);
  assert.match(page_geohash, /^9q94\w{5}$/);
  assert.deepEqual(placement, {
    lookup: "done",
    page_qid: "Q17030230",
    page_country_qid: "Q30",
    page_country_code: "US",
    page_country_codes: ["US"],
    geo_method: "P17",
    geo_confidence: 100,
    page_lat: 36.97,
    page_lon: -122.03,
    page_facts: {
      classes: ["Q9001"],
      occupations: [],
      industries: ["Q9003"],
      superclasses: ["Q9002", "Q4830453"],
      description: "coffee roaster",
    },
  });
});

Deno.test("an article without an item is placed by its title, for the time being", async () => {
  await using wikidata = wikidataWith();
  await using resolver = resolverFor(wikidata);
  const { lookup, page_country_code, geo_method, geo_confidence } =
    await resolver.place("2031 Chile earthquake");
  assert.deepEqual([lookup, page_country_code, geo_method, geo_confidence], [
    "no-item",
    "CL",
    "title",
    40,
  ]);
});

Deno.test("the cache outlives the resolver, and serves offline too", async () => {
  await using db = await testDatabase();
  await using wikidata = wikidataWith();
  const placeAnew = async (mode) => {
    await using resolver = resolverFor(wikidata, {
      store: answerStore(db.sql),
      mode,
    });
    return await resolver.place(VERVE);
  };
  const first = await placeAnew("batch");
  const requests = wikidata.requests.length;
  assert.deepEqual([await placeAnew("live"), await placeAnew("offline")], [
    first,
    first,
  ]);
  assert.equal(wikidata.requests.length, requests);
});

for (const fault of [429, 500, 503, "api-error", "garbage", "partial"]) {
  Deno.test(`a lookup that meets "${fault}" is asked again, and never taken for no item`, async () => {
    await using wikidata = wikidataWith();
    wikidata.faults.failNext = [fault];
    await using resolver = resolverFor(wikidata);
    const placements = await Promise.all([
      resolver.place(VERVE),
      resolver.place("Nothing"),
    ]);
    assert.deepEqual(placements.map((p) => p.lookup), ["done", "no-item"]);
    const [failed, next] = wikidata.requests;
    assert.equal(next.route, "graphql");
    assert.equal(resolver.stage.report().state, "ok");
    if (fault === 429 || fault === 503) {
      assert.ok(next.time - failed.time >= 1000, "Retry-After is kept");
    }
  });
}

Deno.test("a wiki that Wikidata does not know stays pending and spoils nothing else", async () => {
  for (const graphqlDisabled of [false, true]) {
    await using wikidata = wikidataWith();
    Object.assign(wikidata.faults, {
      unknownSites: ["zzwiki"],
      graphqlDisabled,
    });
    await using resolver = resolverFor(wikidata);
    const placements = await Promise.all([
      resolver.place("A", "zzwiki"),
      resolver.place(VERVE),
      resolver.place("A|B"),
    ]);
    assert.deepEqual(placements.map((p) => p.lookup), [
      "pending",
      "done",
      "no-item",
    ]);
    assert.equal(
      wikidata.requests.at(-1).route,
      graphqlDisabled ? "wbgetentities" : "graphql",
    );
    const { state, detail } = resolver.stage.report();
    assert.equal(state, graphqlDisabled ? "degraded" : "ok");
    if (graphqlDisabled) assert.match(detail, /using wbgetentities/);
  }
});

Deno.test("requests keep to the rate, and the busiest article goes first", async () => {
  await using wikidata = wikidataWith();
  await using resolver = resolverFor(wikidata, {
    variables: { WIKIDATA_RATE: "200" },
  });
  const started = Date.now();
  const answered = [];
  await Promise.all(Array.from({ length: 3 * BATCH_LIMIT }, async (_, i) => {
    await resolver.lookUp(
      { wiki: "enwiki", title: `Page ${i}` },
      i === 75 ? 9 : 1,
    ).done;
    answered.push(i);
  }));
  assert.equal(wikidata.requests.length, 3);
  assert.ok(Date.now() - started >= 600);
  assert.ok(answered.indexOf(75) < BATCH_LIMIT);
});

Deno.test("live articles that trickle in share requests, classes and places included", async () => {
  const count = 300;
  await using wikidata = wikidataWith(
    Array.from({ length: count }, (_, i) => [
      entity({
        id: `Q${1e6 + i}`,
        sitelinks: { enwiki: `Page ${i}` },
        claims: { P31: [`Q${2e6 + i}`], P131: [`Q${3e6 + i}`] },
      }),
      entity({ id: `Q${2e6 + i}`, claims: { P279: [`Q${4e6 + i}`] } }),
      entity({ id: `Q${3e6 + i}`, claims: { P17: ["Q30"] } }),
    ]).flat(),
  );
  await using resolver = resolverFor(wikidata, { mode: "live" });
  const placements = [];
  for (let i = 0; i < count; i++) {
    placements.push(resolver.place(`Page ${i}`));
    await sleep(5);
  }
  assert.ok(
    (await Promise.all(placements)).every((p) => p.page_country_code === "US"),
  );
  assert.ok(
    wikidata.requests.length <= count / 10,
    `${wikidata.requests.length} requests`,
  );
});
