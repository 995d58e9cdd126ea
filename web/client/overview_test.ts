import assert from "node:assert/strict";
import { withEvents } from "./overview.ts";

const OVERVIEW = {
  position: 5,
  period: { kind: "live", from: "2026-03-01T11:00", to: "2026-03-01T12:00" },
  levels: { "*": { edits: 1, human: 1 } },
  edits: [],
};
const event = (position, kind, meta_id, time, fields = {}) => ({
  position,
  kind,
  edit: {
    meta_id,
    dt: `2026-03-01T${time}`,
    wiki: "enwiki",
    bot: false,
    page_country_codes: ["UA", "RU"],
    ...fields,
  },
});
const counts = ({ levels }) =>
  Object.fromEntries(
    Object.entries(levels).map(([code, { edits }]) => [code, edits]),
  );

Deno.test("an edit is counted once, and only within the period", () => {
  const after = withEvents(OVERVIEW, [
    event(5, "edit", "included", "11:10"),
    event(6, "edit", "b", "11:30"),
    event(7, "edit", "late", "11:20"),
    event(8, "correction", "b", "11:30"),
    event(9, "edit", "too old", "10:59"),
    event(10, "edit", "too new", "12:00"),
  ], {});
  assert.deepEqual(counts(after), { "*": 3, UA: 2, RU: 2 });
  assert.deepEqual(after.edits.map((edit) => edit.meta_id), ["b", "late"]);
});

Deno.test("language and bots filter the map and the list, and a country the list alone", () => {
  const after = withEvents(OVERVIEW, [
    event(6, "edit", "kept", "11:30"),
    event(7, "edit", "bot", "11:30", { bot: true }),
    event(8, "edit", "German", "11:30", { wiki: "dewiki" }),
    event(9, "edit", "elsewhere", "11:30", { page_country_codes: ["JP"] }),
  ], { language: "en", bots: "hide", country: "UA" });
  assert.deepEqual(counts(after), { "*": 3, UA: 1, RU: 1, JP: 1 });
  assert.deepEqual(after.edits.map((edit) => edit.meta_id), ["kept"]);
});
