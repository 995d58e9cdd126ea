import assert from "node:assert/strict";
import { deleteWatched, saveWatched } from "../../db/watch/lists.ts";
import { companyWorld } from "../../testing/companies.ts";
import { testDatabase } from "../../testing/database.ts";
import { trackMarket } from "../prices/catalogue.ts";
import { Directory } from "./directory.ts";
import { pollFollowed } from "./polling.ts";
import { matchPositions } from "./positions/match.ts";
import { parseThing } from "./things.ts";
import { understand } from "./understand.ts";

Deno.test("a word is an item, an article or a symbol by its spelling", () => {
  const things = {
    "q66": "item Q66",
    "https://www.wikidata.org/wiki/Q66#P414": "item Q66",
    "https://de.m.wikipedia.org/wiki/Bad_T%C3%B6lz#Lage":
      "article dewiki:Bad Tölz",
    "en.wikipedia.org/wiki/AC/DC": "article enwiki:AC/DC",
    "https://en.wikipedia.org/wiki/100%_Love": "article enwiki:100% Love",
    "https://en.wikipedia.org/w/index.php?title=iRobot":
      "article enwiki:IRobot",
    "enwiki:Boeing 747": "article enwiki:Boeing 747",
    "2330.tw": "symbol 2330.TW",
    "NYSE:BA": "symbol NYSE:BA",
    "^GSPC": "symbol ^GSPC",
  };
  for (const [text, expected] of Object.entries(things)) {
    const { kind, value } = parseThing(text);
    assert.equal(`${kind} ${value}`, expected);
  }
  for (const text of ["", "https://example.org/wiki/A", "en.wikipedia.org"]) {
    assert.throws(() => parseThing(text), /Cannot follow/);
  }
});

Deno.test("what is followed is checked, and its market polled", async (t) => {
  await using db = await testDatabase();
  await using world = companyWorld();
  const { sql } = db;
  const { signal } = new AbortController();
  await using directory = new Directory({
    sql,
    settings: world.settings,
    signal,
  });
  const said = async (...words) =>
    (await understand(directory, words.map(parseThing)))
      .map(({ entry, refusal }) => refusal ?? `${entry.value} ${entry.label}`);
  const article = (title) => `https://en.wikipedia.org/wiki/${title}`;

  await t.step(
    "a position is matched on its own exchange, or by its ISIN",
    async () => {
      const matches = await matchPositions(directory, [
        { symbol: "NWA", currency: "GBP" },
        { symbol: "NWA" },
        { isin: "TW0009330001" },
        { symbol: "NWA", currency: "EUR" },
        { symbol: "my notes" },
      ]);
      assert.deepEqual(
        matches.map((m) => m.problem ?? m.entry.page_qid + m.entry.value),
        [
          "Q902NWA.L",
          "Q901NWA",
          "Q9039330.TW",
          "Wikidata knows no company with that symbol in EUR",
          "it is no symbol of a known exchange",
        ],
      );
    },
  );

  await t.step("each kind of thing is named", async () => {
    world.wikipedia.pages
      .addPage({ wiki: "enwiki", title: "N900", redirect: "Northwind 900" });
    assert.deepEqual(await said("fwf", "CL=F", "Q904", article("N900")), [
      "FWF Formosa Wafer",
      "CL=F WTI crude oil",
      "Q904 Northwind 900",
      "enwiki:Northwind 900 Northwind 900",
    ]);
  });

  await t.step("what does not exist is refused with suggestions", async () => {
    const [slip, name, item, page] = await said(
      "NWB",
      "Formosa",
      "Q999",
      article("Nortwhind_Aero"),
    );
    assert.match(
      slip,
      /no company listed as NWB\. Did you mean NWA \(Northwind/,
    );
    assert.match(name, /Did you mean 9330\.TW \(Formosa Wafer\)/);
    assert.equal(item, "Wikidata has no item Q999.");
    assert.match(
      page,
      /no article "Nortwhind Aero"\. Did you mean "Northwind Aero"/,
    );
  });

  await t.step("a silent service is not taken for a refusal", async () => {
    world.wikipedia.refusals.push(503);
    await assert.rejects(
      said(article("N900")),
      /Cannot ask Wikipedia: HTTP 503/,
    );
  });

  await t.step(
    "polling ends with the last list, unless it came before",
    async () => {
      const tracked = async (added) => {
        await pollFollowed(sql, added);
        return (await sql`
        select symbol from market_symbol where kind = 'share' and tracked
          and symbol in ('FWF', 'NWA') order by 1`).map((row) => row.symbol);
      };
      await trackMarket(sql, { symbol: "FWF" });
      const rows = [["a", "NWA"], ["b", "NWA"], ["a", "FWF"]]
        .map(([list, value]) => ({ list, kind: "symbol", value }));
      for (const row of rows) await saveWatched(sql, row.list, row);
      assert.deepEqual(await tracked(), ["FWF", "NWA"]);
      await sql`update market_symbol set tracked = false where symbol = 'NWA'`;
      assert.deepEqual(await tracked(), ["FWF"]);
      assert.deepEqual(await tracked(["NWA"]), ["FWF", "NWA"]);
      for (const row of [rows[0], rows[2]]) await deleteWatched(sql, row);
      assert.deepEqual(await tracked(), ["FWF", "NWA"]);
      await deleteWatched(sql, rows[1]);
      assert.deepEqual(await tracked(), ["FWF"]);
    },
  );
});
