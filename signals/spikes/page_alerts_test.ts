import assert from "node:assert/strict";
import { readChanges } from "../../db/edits/changes.ts";
import { readSpike } from "../../db/spikes/reads.ts";
import { testDatabase } from "../../testing/database.ts";
import {
  atMinute,
  editAt,
  editsFrom,
  storeAndDetect,
} from "../../testing/spikes.ts";

const DAY = 1440;
const elsewhere = (minute) => editAt(minute, { qid: "Q2", title: "Other" });
const ITEMLESS = { qid: null, country: null, topics: [] };

Deno.test("a new article's fifth editor raises one alert, which joins its item, grows and ends", async () => {
  await using db = await testDatabase();
  const early = editsFrom(
    0,
    5,
    12,
    (index) => ({ ...ITEMLESS, created: index === 0 }),
  );
  assert.deepEqual(await storeAndDetect(db.sql, early.slice(0, 4)), []);
  const [raised] = await storeAndDetect(db.sql, early.slice(4));
  assert.deepEqual([
    raised.kind,
    raised.page_qid,
    raised.detected_at,
    raised.ended_at,
  ], ["page", null, atMinute(48), null]);

  await storeAndDetect(db.sql, [
    editAt(50),
    editAt(52, { wiki: "jawiki", title: "地震" }),
  ]);
  const alerts = await storeAndDetect(db.sql, [elsewhere(200)]);
  assert.deepEqual(
    alerts.map((
      a,
    ) => [
      a.id,
      a.page_qid,
      a.country_code,
      a.topics,
      a.editors,
      a.languages,
      a.detected_at,
      a.ended_at,
    ]),
    [[raised.id, "Q1", "JP", ["disaster"], 7, 2, atMinute(48), atMinute(112)]],
  );
  const { reason, evidence } = await readSpike(db.sql, raised.id);
  assert.equal(
    reason,
    "7 people edited this new article in 2 languages within 52 minutes of its creation.",
  );
  assert.equal(
    evidence.series.reduce((sum, point) => sum + point.observed, 0),
    7,
  );
  assert.equal(evidence.diffs.length, 7);
});

Deno.test("a rush on an old article alerts in the first minutes of an empty store", async () => {
  await using db = await testDatabase();
  const alerts = await storeAndDetect(db.sql, editsFrom(0, 8, 0.5));
  assert.deepEqual(alerts.map((alert) => alert.kind), ["page"]);
});

Deno.test("a slow story that opens an empty store alerts within half an hour, with or without summaries and sizes", async () => {
  for (const fields of [{}, { comment: null, bytes: 0 }]) {
    await using db = await testDatabase();
    const alerts = await storeAndDetect(db.sql, editsFrom(0, 20, 2.6, fields));
    assert.deepEqual(alerts.map((a) => a.detected_at <= atMinute(30)), [true]);
  }
});

Deno.test("look-alikes raise nothing", async () => {
  await using db = await testDatabase();
  const on = (title, fields) => (index) => ({
    qid: null,
    title,
    ...fields(index),
  });
  const vandalised = (comment, vandal) => (index) =>
    index % 2
      ? { comment, bytes: -900 }
      : { user: vandal ?? `198.18.0.${index}`, comment: "", bytes: 900 };
  const alerts = await storeAndDetect(db.sql, [
    ...editsFrom(0, 900, 5, on("Always busy", () => ({}))),
    ...editsFrom(2 * DAY, 60, 1, on("Long evening", () => ({ user: "Keen" }))),
    ...editsFrom(2 * DAY, 30, 0.1, on("Bots", () => ({ bot: true }))),
    ...editsFrom(
      2 * DAY,
      16,
      0.5,
      on("Rolled back", vandalised("Reverted edits by X")),
    ),
    ...editsFrom(2 * DAY, 16, 0.5, on("Wordless", vandalised(""))),
    ...editsFrom(
      2 * DAY,
      16,
      0.5,
      on("Stubborn", (index) => ({
        ...vandalised("Undid revision 1 by Vandal", "Vandal")(index),
      })),
    ),
    ...editsFrom(
      2 * DAY,
      14,
      1,
      on(
        "Bare history",
        (index) => ({
          comment: null,
          bytes: 0,
          ...index % 2 ? {} : { user: `198.18.0.${index}` },
        }),
      ),
    ),
    ...editsFrom(
      2 * DAY,
      4,
      1,
      on("Ordinary new", (index) => ({ created: index === 0 })),
    ),
    ...editsFrom(
      2 * DAY,
      9,
      1,
      on(
        "One household",
        (index) => ({ user: `2001:DB8:1:2:AB:CD:EF:${index}` }),
      ),
    ),
  ]);
  assert.deepEqual(alerts.map((alert) => alert.title), []);
});

Deno.test("a translation of an article that is always edited is not a new article", async () => {
  await using db = await testDatabase();
  const alerts = await storeAndDetect(db.sql, [
    ...editsFrom(0, 100, 30),
    ...editsFrom(
      2 * DAY + 1,
      6,
      3,
      (index) => ({ wiki: "dewiki", created: index === 0 }),
    ),
  ]);
  assert.deepEqual(alerts, []);
});

Deno.test("a busy page raises nothing when the stream returns from three weeks away", async () => {
  await using db = await testDatabase();
  const stream = (minute) => [
    ...editsFrom(
      minute,
      1200,
      0.05,
      (index) => ({ qid: `Q${index + 10}`, title: `Page ${index}` }),
    ),
    ...editsFrom(minute + 1, 20, 3),
  ];
  assert.deepEqual(
    await storeAndDetect(db.sql, [...stream(0), ...stream(21 * DAY)]),
    [],
  );
});

Deno.test("people reverting one another are a dispute and no story", async () => {
  await using db = await testDatabase();
  const war = editsFrom(DAY, 12, 1, (index) => ({
    user: `Side ${index % 4}`,
    comment: index ? "Undid revision 1" : "",
  }));
  const alerts = await storeAndDetect(db.sql, [elsewhere(0), ...war]);
  assert.deepEqual(alerts.map((a) => [a.kind, a.reason]), [[
    "dispute",
    "4 people reverted one another 11 times in 10 minutes.",
  ]]);
});

Deno.test("two titles that prove to be one item leave one alert, and the stream says so", async () => {
  await using db = await testDatabase();
  const german = { wiki: "dewiki", title: "Beben" };
  const [first, second] = await storeAndDetect(db.sql, [
    ...editsFrom(0, 6, 1, (index) => ({ ...ITEMLESS, created: index === 0 })),
    ...editsFrom(
      20,
      6,
      1,
      (index) => ({ ...ITEMLESS, ...german, created: index === 0 }),
    ),
  ]);
  const alerts = await storeAndDetect(db.sql, [editAt(30), editAt(31, german)]);
  assert.deepEqual(alerts.map((a) => [a.id, a.editors]), [[first.id, 14]]);
  assert.equal((await readSpike(db.sql, second.id)).id, first.id);
  const changes = (await readChanges(db.sql, 0, 100)).filter((c) =>
    c.kind !== "edit"
  );
  assert.deepEqual(changes.map((c) => [c.kind, c.body.id]), [[
    "withdrawal",
    second.id,
  ], ["spike", first.id]]);
});

Deno.test("a story days later is a new alert, and removing old edits neither removes nor repeats the first", async () => {
  await using db = await testDatabase();
  const story = editsFrom(3 * DAY, 20, 1);
  const [first] = await storeAndDetect(db.sql, [
    elsewhere(0),
    ...story,
    elsewhere(4 * DAY),
  ]);
  await db.sql`delete from wm_edit where dt < ${atMinute(3 * DAY + 10)}`;
  await db.sql`insert into wm_expired_day values ('2025-03-06')`;
  await storeAndDetect(db.sql, [editAt(3 * DAY + 21)]);
  await storeAndDetect(db.sql, story);
  const alerts = await storeAndDetect(db.sql, editsFrom(8 * DAY, 20, 0.5));
  assert.deepEqual([alerts.length, alerts[0]], [2, first]);
});

Deno.test("a higher sensitivity alerts on less", async () => {
  const rows = [elsewhere(0), ...editsFrom(DAY, 5, 7)];
  for (const [sensitivity, count] of [[1, 0], [4, 1]]) {
    await using db = await testDatabase();
    assert.equal(
      (await storeAndDetect(db.sql, rows, sensitivity)).length,
      count,
    );
  }
});
