import assert from "node:assert/strict";
import { expandFilter } from "../../db/spikes/filter.ts";
import { saveWatched } from "../../db/watch/lists.ts";
import {
  addHeadline,
  QUOTE,
  storeAlert,
  storeBulletin,
} from "../../outputs/testing/rows.ts";
import {
  filterValues,
  passesFilter,
} from "../../shared/domain/alert_filter.ts";
import { runCli } from "../../testing/cli.ts";
import { nextPage } from "../../testing/responses.ts";
import { addressOf } from "../../db/postgres/connect.ts";
import { testSite } from "../testing/site.ts";

const ROWS = {
  chips: { symbols: ["2330.TW", "TSM"], page_qid: "Q2", country_codes: ["TW"] },
  final: { category: "sport", country_codes: ["QA"] },
  plane: {
    symbols: ["BRK-B", "0700.HK"],
    page_qid: "Q100",
    country_codes: ["US"],
  },
  siege: { topics: ["war"], country_codes: ["IL", "PS"] },
  young: { title: "Young: a stub" },
};

Deno.test("alerts and bulletins pass the same filters, in SQL and in memory", async () => {
  await using site = await testSite();
  const { sql } = site;
  for (const [id, fields] of Object.entries(ROWS)) {
    const row = {
      id,
      symbols: [],
      page_qid: null,
      country_codes: [],
      topics: [],
      ...fields,
    };
    await storeAlert(sql, row);
    await storeBulletin(sql, row);
  }
  await sql`insert into wm_company (qid, name, symbol, symbols) values ('Q66', 'Boeing', 'BA', '{BA}')`;
  await sql`insert into wm_company_link (page_qid, company_qid, relation) values ('Q100', 'Q66', 'maker')`;
  for (
    const [list, kind, value, more] of [
      ["held", "symbol", "TSM"],
      ["held", "symbol", "BA", { page_qid: "Q66" }],
      ["read", "article", "enwiki:Young: a stub", {
        wiki: "enwiki",
        title: "Young: a stub",
      }],
      ["read", "topic", "war"],
      ["near", "region", "middle-east"],
      ["near", "country", "US"],
    ]
  ) await saveWatched(sql, list, { kind, value, ...more });
  const all = await site.json("/api/bulletins");
  const ids = (rows) => rows.map(({ id }) => id).sort().join(" ");
  for (
    const [query, expected] of Object.entries({
      "symbol=TSM": "chips",
      "symbol=brk.b": "plane",
      "symbol=700.HK": "plane",
      "page_qid=Q100,Q2": "chips plane",
      "region=middle-east&country=TW": "chips final siege",
      "region=middle-east&hide=sport": "siege",
      "list=held": "chips plane",
      "list=read": "siege young",
      "list=near": "final plane siege",
      "list=held,read&region=asia": "chips siege",
    })
  ) {
    for (const path of ["spikes", "bulletins"]) {
      assert.equal(
        ids(await site.json(`/api/${path}?${query}`)),
        expected,
        query,
      );
    }
    const asked = [...new URLSearchParams(query)].map((
      [name, value],
    ) => [name, filterValues[name].array().parse(value.split(","))]);
    const filter = await expandFilter(sql, Object.fromEntries(asked));
    assert.equal(
      ids(all.filter((row) => passesFilter(filter, row))),
      expected,
      query,
    );
  }
  const first = await site.get("/api/bulletins?limit=3");
  assert.deepEqual(
    [...await first.json(), ...await site.json(nextPage(first))],
    all,
  );
});

Deno.test("a quote leaves with its link and credit, and is inert in a spreadsheet and a terminal", async () => {
  await using site = await testSite();
  const { id } = await storeAlert(site.sql);
  await addHeadline(site.sql, id, { text: "=1+1", sources: [] });
  const [{ headline, headline_detail: detail }] = await site.json(
    "/api/spikes",
  );
  assert.deepEqual([headline, detail.sourced], ["=1+1", false]);
  assert.match(
    await site.text("/api/spikes?format=csv"),
    /^id,kind,page_qid,wiki,title,country_code,country_codes,topics,started_at,detected_at,ended_at,score,observed,expected,editors,languages,reason\r?\n/,
  );
  assert.match(
    await site.text("/api/spikes?format=csv&columns=all"),
    /^id,kind,.*,reason,pace,.*\n.*,'=1\+1,https:\S+diff=\d+,false,,"Text from Wikipedia, CC BY-SA/,
  );
  assert.equal((await site.get("/api/spikes/none")).status, 404);

  await storeBulletin(site.sql, { symbols: ["TSM"] });
  await storeBulletin(site.sql, { text: `@\u001b[2J${QUOTE}` });
  const run = (...args) =>
    runCli(["bulletins", "--symbol", "ba", ...args], {
      DATABASE_URL: addressOf(site.sql),
    });
  const [table, json] = await Promise.all([run(), run("--format", "json")]);
  assert.match(
    table.stdout,
    /BA · Example 100\n {2}“@ \[2JOn Tuesday.*\n {2}Source: news.example/,
  );
  assert.deepEqual(
    JSON.parse(json.stdout),
    await site.json("/api/bulletins?symbol=BA"),
  );
  assert.match(
    await site.text("/api/bulletins?format=csv"),
    /,BA,'@.*,one edit,/,
  );
});
