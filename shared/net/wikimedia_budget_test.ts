import assert from "node:assert/strict";
import { wikimediaBudget } from "../../db/wikimedia/budget.ts";
import { refusal, serveOnLoopback } from "../../simulator/loopback.ts";
import { testDatabase } from "../../testing/database.ts";
import { quietStage } from "../../testing/stages.ts";
import { WikipediaApi } from "../mediawiki/api.ts";
import { MINUTE } from "../time/time.ts";
import { gapMs, takeTurn, turnsSchema } from "./request_turns.ts";
import { WikimediaBudget } from "./wikimedia_budget.ts";

const { signal } = new AbortController();

/** The turns that are granted when each of `priorities` always wants another. */
function compete(priorities, rate, minutes) {
  const pace = { rate, commandGapMs: gapMs(200) };
  const askers = priorities.map((priority) => ({ priority, at: MINUTE }));
  const granted = [];
  for (let turns = turnsSchema.parse({});;) {
    const asker = askers.reduce((a, b) => b.at <= a.at ? b : a);
    if (asker.at > (minutes + 1) * MINUTE) return granted;
    const result = takeTurn(turns, asker.priority, pace, asker.at);
    turns = result.turns;
    if (result.waitMs === 0) granted.push({ ...asker });
    asker.at += result.waitMs || 100;
  }
}

Deno.test("placing goes first, nothing starves, and no minute passes the limit", () => {
  const kinds = ["placing", "alerts", "followed", "companies", "history"];
  for (const [rate, minutes] of [[10, 120], [200, 6]]) {
    const granted = compete(kinds, rate, minutes);
    const counts = kinds.map((kind) =>
      granted.filter((g) => g.priority === kind).length
    );
    assert.ok(counts[0] > 0.8 * rate * minutes, `${counts}`);
    assert.ok(counts.every((n, i) => n > (counts[i + 1] ?? 0)), `${counts}`);
    for (const turns of [granted, compete(["command", "placing"], rate, 3)]) {
      assert.ok(
        turns.slice(rate).every(({ at }, i) => at - turns[i].at > MINUTE),
      );
    }
  }
});

Deno.test("a command gets a quiet minute's turns without waiting six seconds for each", () => {
  assert.equal(compete(["command"], 10, 0.1).length, 10);
});

Deno.test("the limit is 10, or 200 with a contact, unless WIKIDATA_RATE replaces it", () => {
  const WIKI_CONTACT = "ops@editwire.invalid";
  const budgets = [{}, { WIKI_CONTACT }, { WIKI_CONTACT, WIKIDATA_RATE: 7 }]
    .map((settings) => new WikimediaBudget(settings));
  assert.deepEqual(budgets.map(({ rate }) => rate), [10, 200, 7]);
  assert.deepEqual(budgets.map(({ advice }) => advice !== null), [
    true,
    false,
    false,
  ]);
  assert.match(
    new WikimediaBudget({ WIKI_CONTACT: "you@example.org" }).advice,
    /example/,
  );
});

Deno.test("workers on one store share the limit, and a 429 pauses them all", async () => {
  await using db = await testDatabase();
  const settings = { WIKIDATA_RATE: 1200 };
  const workers = [1, 2, 3].map(() => wikimediaBudget(db.sql, settings));
  let started = Date.now();
  await Promise.all(workers.map(async (budget) => {
    for (let i = 0; i < 4; i++) await budget.take("history", signal);
  }));
  assert.ok(Date.now() - started >= 11 * 50);

  await using server = serveOnLoopback(() => refusal(429, 1));
  const api = new WikipediaApi(
    { WIKIPEDIA_API_URL: `${server.origin}/{host}` },
    workers[0],
  );
  started = Date.now();
  await assert.rejects(
    api.query("enwiki", {}, { priority: "alerts", signal }),
    { throttled: true },
  );
  await workers[1].take("placing", signal);
  assert.ok(Date.now() - started >= 1000);
});

Deno.test("while the store fails, a worker is degraded and keeps to the limit alone", async () => {
  const stage = quietStage();
  stage.setState("ok");
  const store = { update: () => Promise.reject(new Error("gone")) };
  const budget = new WikimediaBudget({ WIKIDATA_RATE: 1200 }, store, stage);
  const started = Date.now();
  for (let i = 0; i < 3; i++) await budget.take("placing", signal);
  assert.ok(Date.now() - started >= 100);
  assert.deepEqual(stage.lines.map((line) => /gone/.test(line)), [true]);
  assert.equal(stage.report().state, "degraded");
  assert.match(stage.report().detail, /request limit.*gone/);

  store.update = (change) =>
    Promise.resolve(change(turnsSchema.parse({}), Date.now()));
  await budget.take("placing", signal);
  assert.equal(stage.report().state, "ok");
});

Deno.test("a Wikipedia's API is continued, posted to when long, capped, and only ever a Wikipedia's", async () => {
  const seen = [];
  await using server = serveOnLoopback((request) => {
    const { pathname, searchParams } = new URL(request.url);
    seen.push(`${request.method} ${pathname}`);
    if (searchParams.has("bad")) {
      return Response.json({ error: { code: "badvalue" } });
    }
    return Response.json(
      searchParams.has("next")
        ? { part: 2 }
        : { part: 1, continue: { next: 1 } },
    );
  });
  const api = new WikipediaApi(
    { WIKIPEDIA_API_URL: `${server.origin}/{host}` },
    new WikimediaBudget({ WIKIDATA_RATE: 60_000 }),
  );
  const options = { priority: "alerts", signal };
  const parts = await Array.fromAsync(
    api.queryAll("be_x_oldwiki", {}, options),
  );
  assert.deepEqual(parts.map(({ part }) => part), [1, 2]);
  await api.query("jawiki", { titles: "日本|".repeat(200) }, options);
  assert.deepEqual(seen.slice(1), [
    "GET /be-tarask.wikipedia.org",
    "POST /ja.wikipedia.org",
  ]);
  await assert.rejects(api.query("enwiki", { bad: 1 }, options), {
    code: "badvalue",
    passing: false,
  });
  await assert.rejects(api.query("enwiki", {}, { ...options, maxBytes: 5 }), {
    code: "too-large",
  });
  await assert.rejects(api.query("x/../wiki", {}, options), {
    code: "unknown-wiki",
  });
});

Deno.test("a turn is kept for placing through its pause, unless another request fits before it", () => {
  const waits = [10, 200].map((rate) => {
    const pace = { rate, commandGapMs: 0 };
    const { turns } = takeTurn(
      turnsSchema.parse({}),
      "placing",
      pace,
      MINUTE,
      5000,
    );
    return takeTurn(turns, "history", pace, MINUTE + 1000).waitMs > 0;
  });
  assert.deepEqual(waits, [true, false]);
});
