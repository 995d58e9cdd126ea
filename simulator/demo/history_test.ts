import assert from "node:assert/strict";
import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import { crowdNeeded } from "../../signals/spikes/building_signals.ts";
import { thresholdFor } from "../../signals/spikes/surprise.ts";
import { POPULATION } from "./population.ts";
import { Rollups } from "./rollups.ts";
import { liveStories, pastStories } from "./stories.ts";
import { storyEdits } from "./story_edits.ts";
import { isWithin, timelineUpTo } from "./calendar.ts";
import { ordinaryEdits } from "./visits.ts";

const calendar = timelineUpTo(Date.UTC(2027, 2, 10, 14, 20));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const filings = new Map(
  POPULATION.flatMap(({ subject: { pages, country, topic } }) =>
    pages.map((
      page,
    ) => [page, {
      countries: country ? [country] : [],
      topics: topic ? [topic] : [],
    }])
  ),
);
const rollups = new Rollups(calendar, (page) => filings.get(page));
const rowOf = (day, country) =>
  rollups.countDay(day, [], true).find((row) =>
    row.country_code === country && row.topic === "all"
  );

Deno.test("ordinary edits do not depend on how the period is cut", () => {
  const between = (from, to) =>
    ordinaryEdits(1, { from: calendar.now + from, to: calendar.now + to }).sort(
      (a, b) => a.time - b.time,
    );
  assert.deepEqual(
    [...between(0, 61_234), ...between(61_234, 5 * MINUTE)],
    between(0, 5 * MINUTE),
  );
});

Deno.test("a day's counts are at the level of its edits, about one a second", () => {
  const day = calendar.begins + 30 * DAY;
  const edits = ordinaryEdits(calendar.seed, { from: day, to: day + DAY });
  assert.ok(edits.length > 0.9 * 86_400);
  assert.ok(Math.abs(sum(rowOf(day, "*").edits) / edits.length - 1) < 0.03);
  for (const country of ["US", "DE", "BR"]) {
    const people = edits.filter(({ page, editor }) =>
      !editor.bot && filings.get(page).countries[0] === country
    );
    const { human_edits, editors, arrivals } = rowOf(day, country);
    assert.ok(Math.abs(sum(human_edits) / people.length - 1) < 0.15, country);
    assert.equal(sum(arrivals), sum(editors));
  }
});

Deno.test("no article has enough ordinary editors in a day to be a building story", () => {
  const people = ordinaryEdits(1, {
    from: calendar.now,
    to: calendar.now + DAY,
  })
    .filter(({ editor }) => !editor.bot);
  const subjects = new Map(
    POPULATION.flatMap(({ subject }) =>
      subject.pages.map((page) => [page, subject])
    ),
  );
  const crowds = Map.groupBy(people, ({ page }) => subjects.get(page)).values()
    .map((edits) => new Set(edits.map(({ editor }) => editor.user)).size);
  // A region's story adds a few people to each of its articles.
  assert.ok(Math.max(...crowds) + 3 < crowdNeeded(thresholdFor(1)));
});

Deno.test("nothing is counted during the gap, or once edits are kept", () => {
  const { gap, editsFrom } = calendar;
  assert.deepEqual(rollups.countDay(gap.from + 3 * HOUR, [], false), []);
  const hours = rowOf(editsFrom - editsFrom % DAY, "*").edits;
  assert.equal(hours.filter(Boolean).length, editsFrom % DAY / HOUR);
});

Deno.test("whenever the demo starts, no story falls in the gap or is about a person, and a war is being edited", () => {
  for (let step = 0; step < 30; step++) {
    const run = timelineUpTo(calendar.now + step * 7 * HOUR);
    const stories = pastStories(run);
    assert.ok(stories.length > 70);
    assert.ok(
      !stories.flatMap(storyEdits).some(({ time }) => isWithin(time, run.gap)),
    );
    assert.ok(
      stories.some(({ subject, begins }) =>
        subject.topic === "war" && begins > run.now - HOUR
      ),
    );
    assert.ok(stories.every(({ subject }) => !subject.isPerson));
  }
});

Deno.test("a story breaks within half a minute, and every kind within a quarter of an hour", () => {
  const { now } = calendar;
  const stories = liveStories(1, now, {
    from: now - HOUR,
    to: now + 15 * MINUTE,
  });
  assert.ok(stories[0].begins - now < MINUTE / 2);
  assert.equal(new Set(stories.map(({ kind }) => kind)).size, 3);
  assert.deepEqual(liveStories(1, Infinity, { from: now, to: now + HOUR }), []);
});
