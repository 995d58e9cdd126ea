import assert from "node:assert/strict";
import { eventually } from "../../testing/eventually.ts";
import { storeHistory } from "../../testing/market_history.ts";
import { testSite } from "../testing/site.ts";

Deno.test("The API gives each view of a correlation, and reports as downloads", async () => {
  await using site = await testSite();
  await storeHistory(site.sql);
  const view = (query) => site.json(`/api/correlation?${query}`);

  const [one] = await view("country=us&topic=war");
  assert.deepEqual([one.verdict, one.lag, one.profile.length], [
    "leads",
    2,
    22,
  ]);
  assert.deepEqual((await view("limit=1")).map((row) => row.topic), ["war"]);
  assert.equal((await view("country=US&view=events")).length, 24);
  const rolling = await view(
    "country=US&topic=war&view=rolling&window=100&lag=2",
  );
  assert.ok(rolling[0].r_low > 0);
  assert.match(
    await site.text("/api/correlation?country=US&view=profile&format=csv"),
    /^series,target,lag,/,
  );

  const report = await site.get(
    "/api/report?country=US&from=2021-02-01&to=2021-03-01",
  );
  assert.match(
    report.headers.get("content-disposition"),
    /editwire-US-all-2021-02-01-2021-02-28\.html/,
  );
  assert.match(await report.text(), /<h1>United States/);
});

Deno.test("A doubted price is named beside every verdict that rests on it", async () => {
  await using site = await testSite();
  await storeHistory(site.sql);
  await site.sql`
    update market_price set close = close * 100, adj_close = adj_close * 100
    where symbol = '^GSPC' and day = '2021-03-10'`;
  for (const path of ["/markets?country=US", "/countries/US?period=1825d"]) {
    assert.match(await site.text(path), /Note: [^<]*2021-03-10/, path);
  }
  await eventually(async () =>
    assert.match(
      await site.text("/markets"),
      /Doubted prices[^]*\^GSPC: [^<]*2021-03-10/,
    )
  );
});

Deno.test("A question that cannot be answered gets a 400 that names its parameter", async () => {
  await using site = await testSite();
  for (
    const [query, parameter] of [
      ["correlation?country=ZZ", "country"],
      ["correlation?topic=nope", "topic"],
      ["correlation?symbol=NOPE", "symbol"],
      ["correlation?country=UA", "symbol"],
      ["correlation?country=US&view=rolling&window=3", "window"],
      ["correlation?country=US&step=minute&from=2001-01-01", "from"],
      ["report?country=US&from=0001-01-01", "from"],
      ["report?format=pdf", "format"],
    ]
  ) {
    const response = await site.get(`/api/${query}`);
    assert.deepEqual([response.status, (await response.json()).parameter], [
      400,
      parameter,
    ], query);
  }
});
