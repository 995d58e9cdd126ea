import assert from "node:assert/strict";
import { withEvents } from "./overview.ts";

const period = {
  kind: "live",
  from: "2026-03-01T11:00",
  to: "2026-03-01T12:00",
};
const event = (position, kind, meta_id, time) => ({
  position,
  kind,
  edit: { meta_id, dt: `2026-03-01T${time}`, page_country_codes: ["UA", "RU"] },
});

Deno.test("an edit is counted once, and only within the period", () => {
  const after = withEvents({
    position: 5,
    period,
    counts: { "*": 1 },
    edits: [],
  }, [
    event(5, "edit", "included", "11:10"),
    event(6, "edit", "b", "11:30"),
    event(7, "edit", "late", "11:20"),
    event(8, "correction", "b", "11:30"),
    event(9, "edit", "too old", "10:59"),
    event(10, "edit", "too new", "12:00"),
  ]);
  assert.deepEqual(after.counts, { "*": 3, UA: 2, RU: 2 });
  assert.deepEqual(after.edits.map((edit) => edit.meta_id), ["b", "late"]);
});
