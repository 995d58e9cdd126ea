import assert from "node:assert/strict";
import { readItemMarks } from "../../db/companies/marks.ts";
import { itemsLinkedTo } from "../../db/companies/reads.ts";
import { answerStore } from "../../db/edits/wikidata_answers.ts";
import { entity, readEntities } from "../../simulator/entity.ts";
import { startWikidata } from "../../simulator/wikidata.ts";
import { testDatabase } from "../../testing/database.ts";
import { realFile, testWithRealData } from "../../testing/real_data.ts";
import { resolverFor } from "../../testing/stages.ts";
import { parseSettings } from "../settings/settings.ts";
import { CompanySearch } from "./search.ts";

const [NYSE, NASDAQ, TAIWAN, HONG_KONG, FRANKFURT, LONDON, STOCKHOLM] =
  "Q13677 Q82059 Q548621 Q496672 Q151139 Q171240 Q1019992".split(" ");
const on = (value, ticker, more) => ({ value, tickers: [ticker], ...more });
const person = { P31: ["Q5"], P106: ["Q43845"] };

/** Each item's name, id and statements, and the symbols and reasons that it should get. */
const WORLD = [
  ["Planes", "Q9001", {
    P17: ["Q30"],
    P414: [
      on(LONDON, "PLA."),
      on(NYSE, "PL"),
      on(NASDAQ, "OLD", { ended: true }),
    ],
    P946: ["US0000000017"],
    P127: ["Q9002"],
    P169: ["Q9020", { value: "Q9021", ended: true }],
    P355: ["Q9030", { value: "Q9031", share: 0.2 }],
    P1830: ["Q9032"],
  }, "PL PLA.L: the company itself"],
  ["Fund", "Q9002", {
    P17: ["Q30"],
    P414: [on(NYSE, "FND.B")],
    P1830: ["Q9001", "Q9033"],
  }, "FND-B: the company itself"],
  [
    "Chips",
    "Q9003",
    { P414: [on(NYSE, "CHP"), on(TAIWAN, "2399")] },
    "2399.TW CHP: the company itself",
  ],
  ["Games", "Q9004", {
    P17: ["Q148"],
    P414: [on(FRANKFURT, "GAM"), on(HONG_KONG, "00700")],
  }, "0700.HK GAM.F: the company itself"],
  [
    "Insurer",
    "Q9005",
    { P17: ["Q183"], P414: [on(FRANKFURT, "INS")] },
    "INS.DE: the company itself",
  ],
  [
    "Trucks",
    "Q9006",
    { P17: ["Q34"], P414: [on(STOCKHOLM, "TRU B")] },
    "TRU-B.ST: the company itself",
  ],
  [
    "Brewer",
    "Q9007",
    { P414: [on("Q9008", "BREW"), on("Q9009", "X")] },
    "BREW.PR: the company itself",
  ],
  ["Exchange known by its code", "Q9008", { P7534: ["XPRA"] }, ""],
  ["Dissolved", "Q9010", { P414: [on(NYSE, "GONE")], P576: ["somevalue"] }, ""],
  ["Lone ticker", "Q9011", { P249: ["LONE"], P414: [NYSE] }, ""],
  [
    "Jet",
    "Q9012",
    { P176: ["Q9013"], P137: ["Q9003"] },
    "PL PLA.L: maker of Jet, through Division",
  ],
  ["Division", "Q9013", { P749: ["Q9001"] }, "PL PLA.L: parent of Division"],
  [
    "Flight 1",
    "Q9014",
    { P31: ["Q744913"], P137: ["Q9003"] },
    "2399.TW CHP: operator of Flight 1",
  ],
  ["Site", "Q9015", { P127: ["Q9005"] }, "INS.DE: owner of Site"],
  ["Start-up", "Q9016", { P127: [{ value: "Q9002", share: 0.1 }] }, ""],
  ["Sold", "Q9017", { P749: [{ value: "Q9001", ended: true }] }, ""],
  ["Loop", "Q9018", { P749: ["Q9018"] }, ""],
  ["Chief", "Q9020", person, "PL PLA.L: led by Chief"],
  ["Former chief", "Q9021", {
    ...person,
    P108: [{ value: "Q9001", ended: true }],
  }, ""],
  ["Employee", "Q9022", { ...person, P108: ["Q9001"] }, ""],
  ["Subsidiary", "Q9030", {}, "PL PLA.L: parent of Subsidiary"],
  ["Stake", "Q9031", {}, ""],
  ["Brand", "Q9032", {}, "PL PLA.L: owner of Brand"],
  ["Widely held", "Q9033", { P127: ["Q9040", "Q9041"] }, ""],
];

const startWorld = () =>
  startWikidata({
    requestsPerMinute: Infinity,
    entities: WORLD.map(([label, id, claims]) =>
      entity({
        id,
        label,
        claims,
        sitelinks: { dewiki: label, enwiki: label, commonswiki: label },
      })
    ),
  });

const clear = (sql) =>
  sql`truncate wm_company, wikidata_item, wikidata_page cascade`;

async function described(sql, qids) {
  const marksOf = await readItemMarks(sql, qids);
  return qids.map(marksOf).map(({ symbols, symbol_links }) =>
    symbols.length
      ? `${symbols.join(" ")}: ${symbol_links.map((l) => l.reason)}`
      : ""
  );
}

Deno.test("companies and what links to them", async (t) => {
  await using db = await testDatabase();
  await using wikidata = startWorld();
  const store = answerStore(db.sql);
  const ids = WORLD.map(([, id]) => id);

  await t.step(
    "both routes give the same links, in either order of lookups",
    async () => {
      for (const graphqlDisabled of [false, true]) {
        await clear(db.sql);
        wikidata.faults.graphqlDisabled = graphqlDisabled;
        await using resolver = resolverFor(wikidata, { store });
        const titles = WORLD.map(([title]) => title);
        const [companies, others] = [titles.slice(0, 8), titles.slice(8)];
        for (
          const round of graphqlDisabled
            ? [companies, others]
            : [others, companies]
        ) {
          await Promise.all(round.map((title) => resolver.place(title)));
        }
        assert.deepEqual(
          await described(db.sql, ids),
          WORLD.map((row) => row[3]),
        );
      }
      wikidata.faults.graphqlDisabled = false;
    },
  );

  await t.step(
    "items cached by the release come to give their symbols",
    async () => {
      await db.sql`delete from wm_company`;
      await db
        .sql`update wikidata_item set item = item - 'listings' || '{"version": 1}'`;
      await using resolver = resolverFor(wikidata, { store });
      await resolver.place("Insurer");
      assert.deepEqual(await described(db.sql, ["Q9005"]), [
        "INS.DE: the company itself",
      ]);
    },
  );

  await clear(db.sql);
  await using search = new CompanySearch({
    settings: parseSettings({
      WIKIDATA_API_URL: wikidata.url,
      WIKIDATA_RATE: "60000",
    }),
    store,
    priority: "command",
    signal: new AbortController().signal,
  });

  await t.step(
    "any live symbol finds its company, and an ended one none",
    async () => {
      const symbols =
        "pl CHP FND.B 700.HK INS.DE TRU-B.ST PLA.L BREW.PR OLD GONE ^GSPC"
          .split(" ");
      const found = await search.findSymbols(symbols);
      assert.deepEqual(
        symbols.map((symbol) => found.get(symbol)?.symbol ?? "-").join(" "),
        "PL 2399.TW FND-B 0700.HK INS.DE TRU-B.ST PL BREW.PR - - -",
      );
      assert.deepEqual([
        ...(await search.findIsins(["US0000000017", "US0000000025"])).values(),
      ], [{
        qid: "Q9001",
        name: "Planes",
        symbol: "PL",
        symbols: ["PL", "PLA.L"],
        isin: "US0000000017",
        country_code: "US",
      }]);
    },
  );

  await t.step(
    "a name, a missing suffix or a slip gets a suggestion",
    async () => {
      for (
        const [text, symbol] of [["trucks", "TRU-B.ST"], ["INS", "INS.DE"], [
          "CPH",
          "2399.TW",
        ]]
      ) {
        assert.equal((await search.suggest(text))[0].symbol, symbol);
      }
    },
  );

  await t.step(
    "a company leads to its articles, products, subsidiaries and chief",
    async () => {
      await search.findLinked("Q9001");
      assert.deepEqual(
        (await itemsLinkedTo(db.sql, "Q9001")).map((l) =>
          `${l.relation} ${l.page_qid}`
        ),
        [
          "self Q9001",
          "executive Q9020",
          "maker Q9012",
          "parent Q9013",
          "parent Q9030",
          "parent Q9032",
        ],
      );
      assert.deepEqual((await search.findArticles(["Q9001"])).get("Q9001"), [
        { wiki: "enwiki", title: "Planes" },
        { wiki: "dewiki", title: "Planes" },
      ]);
    },
  );

  await t.step(
    "a product links through a subsidiary that only its parent names",
    async () => {
      for (
        const [id, label, maker] of [["Q9050", "Engine", "Q9030"], [
          "Q9051",
          "App",
          "Q9032",
        ], ["Q9052", "Part", "Q9031"]]
      ) {
        wikidata.add(entity({ id, label, claims: { P176: [maker] } }));
      }
      await search.findLinked("Q9001");
      await search.findItems(["Q9052"]);
      assert.deepEqual(await described(db.sql, ["Q9050", "Q9051", "Q9052"]), [
        "PL PLA.L: maker of Engine, through Subsidiary",
        "PL PLA.L: maker of App, through Brand",
        "",
      ]);
    },
  );

  await t.step("a refused search leaves the other suggestions", async () => {
    wikidata.faults.failNext = Array(6).fill("api-error");
    assert.equal((await search.suggest("CPH"))[0].symbol, "2399.TW");
  });

  await t.step(
    "a search that fails is never taken for no company",
    async () => {
      wikidata.faults.failNext = [500, 500, 500];
      await assert.rejects(search.findSymbols(["NEW"]), /HTTP 500/);
    },
  );

  await t.step("a delisting and a new chief withdraw links", async () => {
    wikidata.add(entity({ id: "Q9005" }));
    wikidata.add(
      entity({
        id: "Q9001",
        claims: { P414: [on(NYSE, "PL")], P169: ["Q9022"] },
      }),
    );
    await using resolver = resolverFor(wikidata, { store });
    for (const qid of ["Q9005", "Q9001"]) {
      await resolver.examine(qid, { priority: 1, fresh: true });
    }
    assert.deepEqual(await described(db.sql, ["Q9005", "Q9020", "Q9022"]), [
      "",
      "",
      "PL: led by this person",
    ]);
  });
});

Deno.test("a store that cannot give turns or companies shows in health, and the article is still placed", async () => {
  await using wikidata = startWorld();
  wikidata.add(
    entity({
      id: "Q9050",
      sitelinks: { enwiki: "Engine" },
      claims: { P17: ["Q30"], P176: ["Q9030"] },
    }),
  );
  const fail = () => Promise.reject(new Error("gone"));
  const store = {
    load: () => Promise.resolve([]),
    save: () => Promise.resolve(),
    turns: { update: fail },
    claimantsOf: fail,
  };
  await using resolver = resolverFor(wikidata, { store });
  assert.equal((await resolver.place("Engine")).page_country_code, "US");
  const { state, detail } = resolver.stage.report();
  assert.equal(state, "degraded");
  assert.match(detail, /request limit: gone.*stored companies: gone/);
});

testWithRealData(
  "real companies give their symbols by both routes",
  async () => {
    const entities = readEntities(realFile("companies/companies.jsonl"));
    await using wikidata = startWikidata({
      entities,
      requestsPerMinute: Infinity,
    });
    for (const graphqlDisabled of [false, true]) {
      wikidata.faults.graphqlDisabled = graphqlDisabled;
      await using resolver = resolverFor(wikidata);
      const reports = await Promise.all(
        entities.map(({ id }) =>
          resolver.examine(id, { priority: 1, linksOnly: true })
        ),
      );
      assert.deepEqual(
        reports.flatMap(({ links }) =>
          links.companies.map(({ symbols }) =>
            `${links.qid} ${symbols.join(" ")}`
          )
        ),
        [
          "Q312 AAPL",
          "Q2283 MSFT 4338.HK",
          "Q59551 GPW.WA",
          "Q182477 NVDA",
          "Q487292 ALV.DE",
          "Q713418 2330.TW TSM",
          "Q30273752 MSFT 4338.HK",
        ],
      );
    }
  },
);
