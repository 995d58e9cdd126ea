import assert from "node:assert/strict";
import { saveMarket } from "../../db/feeds/markets.ts";
import { saveEditing } from "../../db/watch/days.ts";
import { isoDay } from "../../shared/time/time.ts";
import { marketTimeline } from "../../signals/markets/timeline.ts";
import {
  madeUpAttention,
  madeUpPrices,
  standardised,
} from "../../testing/attention_series.ts";
import { runForJson } from "../../testing/cli.ts";
import { testDatabase } from "../../testing/database.ts";
import { storeCloses, storeHistory } from "../../testing/market_history.ts";
import { serveWeb } from "../serve.ts";
import { ANY_PORT } from "../testing/site.ts";

Deno.test("every surface gives a market the same figures", async (t) => {
  await using db = await testDatabase();
  const { sql } = db;
  const web = await serveWeb({ sql, settings: ANY_PORT });
  await using _closing = { [Symbol.asyncDispose]: () => web.close() };
  const site = {
    text: async (path) => await (await fetch(web.url + path)).text(),
    json: async (path) => JSON.parse(await site.text(path)),
  };
  await storeHistory(sql);
  const prices = madeUpPrices("history", 300);
  const closeOn = (day) =>
    prices.find(({ time }) => isoDay(time) === day).close;

  await t.step(
    "a month's move, whose last close is in the wrong unit",
    async () => {
      await sql`update market_price set close = close * 100 where day = '2021-03-31'`;
      const move = closeOn("2021-03-31") / closeOn("2021-02-26") - 1;
      const shown = `${move < 0 ? "−" : "+"}${
        Math.abs(move * 100).toFixed(2)
      }%`;
      const march = "from=2021-03-01&to=2021-03-31";
      // In the API, `to` is the moment at which the period ends.
      const exact = "from=2021-03-01&to=2021-04-01";
      const [page, report, [row], series, [printed]] = await Promise.all([
        site.text(`/countries/US?${march}`),
        site.text(`/api/report?country=US&${exact}`),
        site.json(`/api/markets?country=US&${exact}`),
        site.json(`/api/report?country=US&${exact}&format=json`),
        runForJson(
          "markets --country US --from 2021-03-01 --to 2021-03-31".split(" "),
          { DATABASE_URL: db.url },
        ),
      ]);
      assert.ok(report.includes(`<dd>${shown}</dd>`), shown);
      const compounded = series.reduce((all, day) => all * (1 + day.return), 1);
      for (
        const figure of [
          row.period_change,
          printed.period_change,
          compounded - 1,
        ]
      ) {
        assert.equal(figure.toFixed(9), move.toFixed(9));
      }
      assert.match(
        report,
        /<main><div class="verdict"><h2>In short.*100 times off on 2021-03-31/,
      );
      assert.ok(page.includes(shown), shown);
    },
  );

  await t.step(
    "a share is tested against its article, unless a country is named",
    async () => {
      await saveMarket(sql, {
        symbol: "ACME",
        country_code: "US",
        wiki: "enwiki",
        title: "Acme",
      });
      await storeCloses(sql, "ACME", prices);
      await sql`insert into wm_company (qid, name, symbol, symbols) values ('Q1', 'Acme', 'ACME', '{ACME}')`;
      await sql`insert into wm_company_history (qid, wiki, title) values ('Q1', 'enwiki', 'Acme')`;
      const market = marketTimeline(prices, "day");
      const driver = standardised(market.returns.map((r) => r || 0));
      const days = madeUpAttention("acme", market, { driver, lag: -3, r: 0.6 })
        .map((edits, i) => ({ day: isoDay(market.times[i]), edits }));
      await saveEditing(sql, "Q1", days);
      const tested = async (query) => {
        const [found] = await site.json(`/api/correlation?symbol=ACME${query}`);
        return [found.series, found.article, found.verdict, found.step];
      };
      assert.deepEqual(await tested(""), ["Acme", "Acme", "follows", "day"]);
      assert.match(
        await site.text("/markets?symbol=ACME"),
        /editing on the article tended to come 3 trading days after/,
      );
      assert.deepEqual(await tested("&country=US"), [
        "United States: all",
        null,
        "none",
        "day",
      ]);
      assert.equal((await tested("&country=US&step=week"))[3], "week");
    },
  );
});
