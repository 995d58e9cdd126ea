import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import {
  atMinute,
  editAt,
  editsFrom,
  storeAndDetect,
} from "../../testing/spikes.ts";
import { levelFloorsOf } from "./level_floors.ts";

const [HOUR, DAY] = [60, 1440];
const on = (title, fields = {}) => ({
  qid: `Q${title.length}${title.charCodeAt(0)}`,
  title,
  ...fields,
});
const opening = editAt(0, on("Elsewhere"));
/** One person after another, evenly through each day from `first`. */
const daily = (first, people, fields) =>
  people.flatMap((count, day) =>
    editsFrom((first + day) * DAY, count, DAY / count, fields)
  );
const repeat = (days, people) => Array(days).fill(people);
const of = (alerts, title) => alerts.filter((alert) => alert.title === title);

Deno.test("a day's crowd is a story on a quiet article, and a busy one needs more", async () => {
  await using db = await testDatabase();
  const alerts = await storeAndDetect(db.sql, [
    opening,
    ...daily(30, [13], on("Quiet")),
    ...daily(30, [9], on("Few")),
    ...daily(0, [...repeat(30, 6), 16], on("Busy")),
    ...daily(0, [...repeat(30, 6), 36], on("Busy with news")),
    ...daily(
      30,
      [30],
      (index) => on("Vandalised", index % 2 ? { comment: "rv vandalism" } : {}),
    ),
    ...daily(
      30,
      [9],
      (index) =>
        on(
          "Translated",
          index % 2 ? { wiki: `x${index}wiki`, created: true } : {},
        ),
    ),
  ]);
  assert.deepEqual(alerts.map((a) => [a.title, a.kind, a.pace]).sort(), [
    ["Busy with news", "page", "building"],
    ["Quiet", "page", "building"],
    ["Translated", "page", "building"],
  ]);
  const [quiet] = of(alerts, "Quiet");
  assert.equal(quiet.evidence.at_detection.observed, 12);
  assert.match(
    quiet.reason,
    /^13 people edited this article within 22 hours; about 1 would/,
  );
});

Deno.test("a young store takes no busy page for a story, but sees a new article build", async () => {
  await using db = await testDatabase();
  const alerts = await storeAndDetect(db.sql, [
    ...[14, 25, 80].flatMap((people) =>
      daily(0, repeat(9, people), on("x".repeat(people)))
    ),
    ...daily(0, [14], (index) => on("New", { created: index === 0 })),
    ...daily(0, [3, 2, 3, 30], on("Rising")),
  ]);
  assert.deepEqual(alerts.map((a) => [a.title, a.pace]), [["New", "building"], [
    "Rising",
    "building",
  ]]);
});

Deno.test("a story is one alert whatever its pace, until it clearly escalates", async () => {
  const rows = [
    opening,
    ...daily(30, [14], on("Turns sudden")),
    ...editsFrom(31 * DAY + 3 * HOUR, 12, 0.5, on("Turns sudden")),
    ...editsFrom(30 * DAY, 20, 0.5, on("Lingers")),
    ...daily(30.1, [20, 20], on("Lingers")),
    ...editsFrom(30 * DAY, 20, 0.5, on("Passes")),
    ...editsFrom(30 * DAY + 5 * HOUR, 2, 14 * HOUR, on("Passes")),
    ...daily(30, [...repeat(20, 15), 16, 60, 60, 20], on("Runs on")),
    editAt(60 * DAY, on("Elsewhere")),
  ].sort((a, b) => a.dt.localeCompare(b.dt));
  await using db = await testDatabase();
  await using live = await testDatabase();
  const alerts = await storeAndDetect(db.sql, rows);
  const paces = (title) => of(alerts, title).map((a) => a.pace);
  assert.deepEqual(
    ["Turns sudden", "Lingers", "Passes", "Runs on"].map(paces),
    [["sudden"], ["sudden"], ["sudden"], ["building", "building"]],
  );
  assert.ok(of(alerts, "Turns sudden")[0].detected_at < atMinute(31 * DAY));
  assert.ok(of(alerts, "Lingers")[0].ended_at > atMinute(32 * DAY));
  assert.deepEqual(of(alerts, "Passes")[0].ended_at, atMinute(30 * DAY + 69.5));
  assert.ok(of(alerts, "Runs on")[1].detected_at > atMinute(51 * DAY));

  let stepwise = [];
  for (let from = 0; from < rows.length; from += 50) {
    stepwise = await storeAndDetect(live.sql, rows.slice(from, from + 50));
  }
  assert.deepEqual(stepwise, alerts);
});

Deno.test("an article that is always busy is not read whole at each edit, and still alerts", async () => {
  await using db = await testDatabase();
  const busy = on("Busy");
  await storeAndDetect(db.sql, daily(0, repeat(30, 20), busy));
  await storeAndDetect(db.sql, [editAt(30 * DAY, busy)]);
  const floor = (edit) =>
    levelFloorsOf(db.sql).during(
      { key: busy.qid, span: { from: +atMinute(edit) } },
      { edits: [{ time: +atMinute(edit) }], log: [] },
    );
  assert.ok(floor(30 * DAY + HOUR) > 19 && floor(30 * DAY + HOUR) <= 20);
  assert.equal(floor(31 * DAY), 0);

  const crowd = editsFrom(30 * DAY + 1, 90, 15, busy);
  let alerts = [];
  for (let from = 0; from < crowd.length; from += 15) {
    alerts = await storeAndDetect(db.sql, crowd.slice(from, from + 15));
  }
  assert.deepEqual(alerts.map((a) => a.pace), ["building"]);
  await db.sql`update wm_spike_cursor set position = 0`;
  assert.deepEqual(await storeAndDetect(db.sql, []), alerts);
});
