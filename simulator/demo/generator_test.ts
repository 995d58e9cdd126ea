import assert from "node:assert/strict";
import { countryCodeOfItem } from "../../shared/domain/countries.ts";
import { filterEvent } from "../../shared/domain/edit.ts";
import { HOUR, MINUTE } from "../../shared/time/time.ts";
import { ARTICLES, catalogueEntities } from "./catalogue.ts";
import { eventsBetween } from "./generator.ts";

const MIDNIGHT = Date.UTC(2026, 2, 1);
const span = (from, to, options) => [
  ...eventsBetween({
    seed: 1,
    from: MIDNIGHT + from,
    to: MIDNIGHT + to,
    ...options,
  }),
];
const isEdit = (event) => filterEvent(event).kind === "edit";

Deno.test("a moment's events depend on the seed and not on how the span is cut", () => {
  const whole = span(0, 5000);
  assert.deepEqual([...span(0, 1234), ...span(1234, 5000)], whole);
  assert.deepEqual(span(0, 5000, { articlesOnly: true }), whole.filter(isEdit));
  assert.notDeepEqual(span(0, 5000, { seed: 2 }), whole);
});

Deno.test("the stream is ordered and well formed, with seven article edits a second among other events", () => {
  const events = span(10 * HOUR, 10 * HOUR + 5 * MINUTE);
  const times = events.map(({ meta }) => meta.dt);
  assert.deepEqual(times, times.toSorted());
  assert.equal(new Set(events.map(({ meta }) => meta.id)).size, events.length);
  const outcomes = Object.groupBy(
    events.map(filterEvent),
    (o) => o.reason ?? "edit",
  );
  assert.deepEqual(Object.keys(outcomes).sort(), [
    "canary",
    "edit",
    "non-article",
    "non-wikipedia",
    "not-an-edit",
  ]);
  assert.ok(Math.abs(outcomes.edit.length / 300 - 7) < 0.5);
  for (const { edit } of outcomes.edit) {
    assert.match(edit.user_text, /^(Simulated|~2026-0)/);
    assert.ok(edit.rev_new > 0);
  }
});

Deno.test("afternoons are busier than nights", () => {
  const editsAt = (hour) =>
    span(hour * HOUR, hour * HOUR + 2 * MINUTE, { articlesOnly: true }).length;
  assert.ok(editsAt(16) > 1.4 * editsAt(4));
});

Deno.test("the catalogue spans ten topics and over sixty countries, with no clash or loose end", () => {
  const entities = catalogueEntities();
  const byId = new Map(entities.map((entity) => [entity.id, entity]));
  assert.equal(byId.size, entities.length);
  const valuesOf = (...properties) =>
    entities.flatMap(({ claims }) => properties.flatMap((p) => claims[p] ?? []))
      .map(({ mainsnak }) => mainsnak.datavalue.value.id);
  for (const city of valuesOf("P131", "P159", "P276")) {
    assert.ok(byId.get(city).claims.P17, `${city} has a country`);
  }
  assert.ok(new Set(valuesOf("P17", "P27").map(countryCodeOfItem)).size > 60);
  assert.equal(new Set(ARTICLES.flatMap(({ topic }) => topic ?? [])).size, 10);
});
