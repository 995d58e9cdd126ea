import assert from "node:assert/strict";
import { entity, readEntities } from "../../simulator/entity.ts";
import { startWikidata } from "../../simulator/wikidata.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { resolverFor } from "../../testing/stages.ts";

const [US, GERMANY, FRANCE, ITALY, CHINA, USSR] = [
  "Q30",
  "Q183",
  "Q142",
  "Q38",
  "Q148",
  "Q15180",
];
const PARIS = { lat: 48.85, lon: 2.35 };

const PLACES = {
  Q9001: { P17: [FRANCE] },
  Q9002: { P131: ["Q9001"] },
  Q9003: { P131: ["Q9002"] },
  Q9004: { P131: ["Q9003"] },
  Q9005: { P131: ["Q9004"] },
  Q9010: { P131: ["Q9011"] },
  Q9011: { P131: ["Q9010"] },
};

const CASES = [
  ["a plain country", { P17: [US] }, "US P17 100"],
  ["preferred over normal", {
    P17: [FRANCE, { value: GERMANY, rank: "preferred" }],
  }, "DE P17 100"],
  ["deprecated and ended", {
    P17: [{ value: US, rank: "deprecated" }, {
      value: ITALY,
      ended: "somevalue",
    }, FRANCE],
  }, "FR P17 100"],
  ["an ended preferred value", {
    P17: [{ value: US, rank: "preferred", ended: true }, FRANCE],
  }, "FR P17 100"],
  [
    "an end of no value",
    { P17: [{ value: ITALY, ended: "novalue" }] },
    "IT P17 100",
  ],
  ["several countries", { P17: [ITALY, GERMANY] }, "DE,IT P17 100"],
  [
    "several countries and a point",
    { P17: [GERMANY, FRANCE], P625: [PARIS] },
    "FR,DE P17 100",
  ],
  ["seven countries", {
    P17: [US, GERMANY, FRANCE, ITALY, CHINA, "Q16", "Q17"],
    P625: [PARIS],
  }, ""],
  ["the Kingdom of the Netherlands", { P27: ["Q29999", "Q55"] }, "NL P27 75"],
  ["four levels down", { P131: ["Q9004"] }, "FR P131_chain 80"],
  ["five levels down", { P131: ["Q9005"] }, ""],
  ["a loop", { P131: ["Q9010"] }, ""],
  ["a deleted parent", { P131: ["Q9999"], P495: [ITALY] }, "IT P495 60"],
  ["headquarters", { P159: ["Q9002"] }, "FR P159 70"],
  ["a location", { P276: [CHINA] }, "CN P276 65"],
  ["a divided state", { P17: [USSR], P276: ["Q9001"] }, "FR P276 65"],
  ["a divided state alone", { P27: [USSR] }, ""],
  ["a former state with an heir", { P27: ["Q172579"] }, "IT P27 50"],
  ["a former state's land", { P17: ["Q172579"], P625: [PARIS] }, "FR P625 55"],
  ["a point on the Moon", { P625: [{ ...PARIS, globe: "Q405" }] }, ""],
  ["the middle of a continent", { P31: ["Q5107"], P625: [PARIS] }, ""],
  ["no country, said outright", { P17: ["novalue"], P625: [PARIS] }, ""],
  ["an unknown country", { P17: ["somevalue"], P625: [PARIS] }, "FR P625 55"],
];

const summary = (p) =>
  p.geo_method
    ? `${p.page_country_codes} ${p.geo_method} ${p.geo_confidence}`
    : "";

for (const route of ["graphql", "wbgetentities"]) {
  Deno.test(`the country rules hold by way of ${route}`, async () => {
    await using wikidata = startWikidata({
      requestsPerMinute: Infinity,
      entities: [
        ...Object.entries(PLACES).map(([id, claims]) => entity({ id, claims })),
        ...CASES.map(([title, claims], i) =>
          entity({ id: `Q${70000 + i}`, sitelinks: { enwiki: title }, claims })
        ),
        entity({
          id: "Q8646",
          sitelinks: { enwiki: "Hong Kong" },
          claims: { P17: [CHINA] },
        }),
      ],
    });
    wikidata.faults.graphqlDisabled = route !== "graphql";
    await using resolver = resolverFor(wikidata);
    const found = await Promise.all(
      CASES.map(async (
        [title],
      ) => [title, summary(await resolver.place(title))]),
    );
    assert.deepEqual(
      found,
      CASES.map(([title, , expected]) => [title, expected]),
    );
    assert.equal(summary(await resolver.place("Hong Kong")), "HK self 100");
    assert.equal(wikidata.requests.at(-1).route, route);
  });
}

// Each lists the answers that a reader would accept. Bach and Airbus point outside the sample.
const INSTRUCTIVE = {
  Q586: ["DE"],
  Q495: ["IT"],
  Q891: ["RU"],
  Q37801: ["MD"],
  Q513: ["CN,NP"],
  Q584: ["AT,CH,DE,FR,LI,NL"],
  Q4916: [""],
  Q188: [""],
  Q55: ["NL"],
  Q35: ["DK"],
  Q8646: ["HK"],
  Q1183: ["PR"],
  Q15180: [""],
  Q16957: ["DE", ""],
  Q1206012: ["DE", ""],
  Q51: ["", "AQ"],
  Q48796476: ["US"],
  Q937: ["CH,US"],
  Q619: ["PL"],
  Q1339: ["DE", ""],
  Q156469: ["EE"],
  Q42: ["GB"],
  Q2283: ["US"],
  Q2311: ["FR", ""],
  Q362: [""],
  Q1402078: ["PL"],
  Q749610: ["US"],
  Q15062956: ["DE"],
  Q178: ["CN,IT"],
  Q1340149: [""],
};

testWithRealData(
  "real items resolve sensibly, alike by both routes, in few requests",
  async () => {
    const entities = readEntities(realFile("wikidata/entities.jsonl.gz"));
    const pages = entities.flatMap(({ sitelinks = {} }) =>
      sitelinks.enwiki ?? Object.values(sitelinks)[0] ?? []
    );
    const placeAll = async (graphqlDisabled) => {
      await using wikidata = startWikidata({
        entities,
        requestsPerMinute: Infinity,
      });
      wikidata.faults.graphqlDisabled = graphqlDisabled;
      await using resolver = resolverFor(wikidata);
      const placements = await Promise.all(
        pages.map(({ site, title }) => resolver.place(title, site)),
      );
      // Superclasses are fetched as the budget allows, which the fallback spends sooner.
      for (const { page_facts } of placements) {
        if (page_facts) page_facts.superclasses = [];
      }
      return { placements, requests: wikidata.requests.length };
    };
    const [graphql, fallback] = [await placeAll(false), await placeAll(true)];
    assert.deepEqual(fallback.placements, graphql.placements);
    assert.deepEqual(graphql.placements.filter((p) => p.lookup !== "done"), []);
    assert.ok(
      graphql.requests <= pages.length / 10,
      `${graphql.requests} requests for ${pages.length} articles`,
    );
    for (const [qid, accepted] of Object.entries(INSTRUCTIVE)) {
      const codes = graphql.placements.find((p) => p.page_qid === qid)
        .page_country_codes.toSorted().join();
      assert.ok(accepted.includes(codes), `${qid} gave "${codes}"`);
    }
  },
);
