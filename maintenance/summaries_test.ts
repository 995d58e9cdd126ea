import assert from "node:assert/strict";
import { connectLike, LOCKS } from "../db/postgres/connect.ts";
import { readCountryPages } from "../db/counts/country_pages.ts";
import { asEditWriter, reviseEdits, writeEdits } from "../db/edits/writes.ts";
import { countEditors } from "../db/counts/editor_counts.ts";
import { runQuestion } from "../db/counts/questions.ts";
import { renewRanking } from "../db/counts/rankings.ts";
import { expireEdits } from "../db/retention/expire.ts";
import { SUBJECT_OF_EDIT } from "../db/topics/subjects.ts";
import { SUBJECT_RANKINGS } from "../db/counts/trending.ts";
import { DAY, HOUR, MINUTE } from "../shared/time/time.ts";
import { answerQuestion } from "../signals/questions/answer.ts";
import { readTrending, readTrendingQuickly } from "../signals/trending.ts";
import { testDatabase } from "../testing/database.ts";
import { anEditRow } from "../testing/edits.ts";
import { summariseStore } from "./summaries.ts";

const START = Date.parse("2026-03-01T00:00Z");
const COUNTRIES = [[], ["UA"], ["RU", "UA"], ["JP"], ["UA", "PL"]];
const never = new AbortController().signal;

/** Edits spread over a span, to pages that are some busy and some not, in several languages. */
function edits(count, from, length) {
  let state = count;
  const below = (n) =>
    Math.floor(n * ((state = state * 48271 % 2147483647) / 2147483647) ** 2);
  return Array.from({ length: count }, (_, i) => {
    const page = below(600);
    return anEditRow({
      dt: new Date(START + from + length * i / count).toISOString(),
      wiki: ["enwiki", "dewiki", "jawiki"][below(3)],
      title: `Page: ${page}`,
      user: `Editor ${below(400)}`,
      bot: below(10) === 9,
      countries: COUNTRIES[page % 5],
      topics: below(3) ? [] : page % 2 ? ["war"] : ["politics", "war"],
      placement: { page_qid: page % 7 ? `Q${page}` : null },
    });
  });
}

async function checkCountryPages(sql) {
  const [from, to] = [new Date(START + HOUR), new Date(START + 9 * HOUR)];
  for (
    const [country, topic] of [["UA", "all"], ["UA", "politics"], ["PL", "war"]]
  ) {
    for (const mostEdits of [60, 1e6]) {
      const query = { country, topic, from, to, limit: 15, mostEdits };
      const { pages, since } = await readCountryPages(sql, query);
      const plain = await sql`
        select max(page_qid) as page_qid, count(distinct user_text) as editors, count(*) as edits,
          count(distinct wiki) as languages
        from wm_edit where dt >= ${since ?? from} and dt < ${to} and not bot
          and ${country} = any (page_country_codes) and ${topic} = any (topics || '{all}')
        group by ${sql.unsafe(SUBJECT_OF_EDIT)}
        order by 2 desc, 3 desc, ${sql.unsafe(SUBJECT_OF_EDIT)} limit 15`;
      assert.equal(since !== null, mostEdits === 60);
      assert.deepEqual(pages.map(({ wiki: _, title: __, ...page }) => page), [
        ...plain,
      ]);
    }
  }
}

async function checkMinutes(sql) {
  const [from, to] = [new Date(START + 90_500), new Date(START + 7.5 * HOUR)];
  for (const wiki of [undefined, "jawiki"]) {
    const { rows } = await answerQuestion(sql, "edits-per-minute", {
      wiki,
      from,
      to,
    });
    const plain = await sql`
      select date_trunc('minute', dt) as minute, count(*) as edits from wm_edit
      where dt >= ${from} and dt < ${to} and wiki like ${
      wiki ?? "%"
    } group by 1 order by 1`;
    assert.equal(rows.length, 449);
    assert.deepEqual(rows.filter((row) => row.edits > 0), [...plain]);
  }
}

Deno.test("summaries of hours change no answer: missing, fresh, or behind late and corrected edits", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const check = () => Promise.all([checkCountryPages(sql), checkMinutes(sql)]);
  const stored = edits(2000, 0, 10 * HOUR);
  await writeEdits(sql, stored);
  await check();
  await summariseStore(sql, never);
  await check();
  await writeEdits(sql, edits(150, 7 * HOUR, 1.5 * HOUR));
  const placed = stored.slice(400, 700).filter((row) => !row.page_country_code)
    .map((row) => ({
      ...row,
      page_country_code: "PL",
      page_country_codes: ["PL"],
    }));
  await asEditWriter(sql, (tx) => reviseEdits(tx, placed));
  await check();
  await summariseStore(sql, never);
  await check();

  // With the edits out of sight, only the summaries can give these.
  await sql`update wm_edit set wiki = 'xxwiki'`;
  const { rows } = await answerQuestion(sql, "peak-hours", { wiki: "jawiki" });
  assert.ok(rows[0].edits > 20);

  await countEditors(sql, never);
  await expireEdits(sql, new Date(Date.now() + DAY));
  assert.deepEqual([
    ...await sql`select from wm_hour_wiki union all select from wm_hour_pages`,
  ], []);
});

Deno.test("a kept ranking equals a fresh one, and outlasts new edits only while a worker renews it", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  await writeEdits(sql, edits(1000, 0, 2 * DAY));
  await writeEdits(sql, edits(10_000, 2.5 * DAY, HOUR));
  await summariseStore(sql, never);
  await renewRanking(sql, SUBJECT_RANKINGS["1d"], never);
  const end = new Date(START + 2.5 * DAY + HOUR);

  for (
    const filter of [{}, { countries: ["PL", "JP"] }, {
      countries: ["UA"],
      topics: ["politics"],
    }]
  ) {
    const query = { window: "1d", limit: 30, ...filter };
    const kept = await readTrendingQuickly(sql, query);
    assert.equal(kept.length, 30);
    assert.deepEqual(kept, await readTrending(sql, { ...query, to: end }));
  }
  for (
    const filter of [{}, { wiki: "dewiki", bots: true }, {
      span: 7 * DAY,
      limit: 101,
    }]
  ) {
    const kept = await answerQuestion(sql, "active-editors", filter);
    assert.deepEqual(kept.rows, (await runQuestion(sql, kept.sql)).rows);
  }

  const ends = async (limit) =>
    [
      (await readTrendingQuickly(sql, { window: "1d", limit }))[0].window_end,
      (await answerQuestion(sql, "active-editors")).to,
    ].map((time) => (time - end) / MINUTE);
  await writeEdits(sql, edits(1, 2.5 * DAY + HOUR, 0));
  assert.deepEqual(await ends(1), [1, 1]);
  const worker = connectLike(sql);
  try {
    await worker`select pg_advisory_lock(${LOCKS.upkeep})`;
    assert.deepEqual(await ends(2), [0, 0]);
    await writeEdits(sql, edits(1, 2.5 * DAY + 2 * HOUR, 0));
    assert.deepEqual(await ends(3), [61, 61]);
    await renewRanking(sql, SUBJECT_RANKINGS["1d"], never);
    await writeEdits(sql, edits(1, 2.5 * DAY + 2 * HOUR + MINUTE, 0));
    assert.deepEqual(await ends(4), [61, 62]);
  } finally {
    await worker.end();
  }
});

Deno.test("a quiet minute counts towards the rate, and an outage does not", async () => {
  await using db = await testDatabase();
  await writeEdits(db.sql, [
    ...edits(30, 0, HOUR),
    ...edits(30, 9 * HOUR, HOUR),
  ]);
  const rate = async () =>
    (await answerQuestion(db.sql, "edits-per-minute")).answer;
  assert.match(await rate(), /0.51 edits a minute over the 118 minutes/);
  const [from, to] = [new Date(START + MINUTE), new Date(START + 2 * MINUTE)];
  await db.sql`insert into wm_gap values (${from}, ${to})`;
  assert.match(await rate(), /over the 117 minutes/);
});
