import assert from "node:assert/strict";
import { parseSettings } from "./settings.ts";
import { parseMoment } from "../time/time.ts";

Deno.test("unset and empty variables take their defaults", () => {
  const settings = parseSettings({
    PORT: "",
    KAFKA_BOOTSTRAP: " ",
    UNRELATED: "x",
  });
  assert.deepEqual(
    [
      settings.HOST,
      settings.PORT,
      settings.KAFKA_BOOTSTRAP,
      settings.KAFKA_TOPIC,
    ],
    ["127.0.0.1", 8000, undefined, "wm-recentchange"],
  );
});

Deno.test("every bad setting is named, and no value is repeated", () => {
  assert.throws(
    () =>
      parseSettings({
        PORT: "eighty",
        DATABASE_URL: "mysql://u:hunter2@h/d",
        WIKIDATA_RATE: "0",
      }),
    ({ name, message }) =>
      name === "UsageError" &&
      /DATABASE_URL.*WIKIDATA_RATE.*PORT/.test(message) &&
      !message.includes("hunter2"),
  );
});

Deno.test("a moment is a time in UTC or a span ago", () => {
  const read = (text) => parseMoment(text, Date.UTC(2026, 0, 2))?.toISOString();
  assert.equal(read("6h"), "2026-01-01T18:00:00.000Z");
  assert.equal(read("2025-12-31 10:00"), "2025-12-31T10:00:00.000Z");
  assert.equal(read("2025-12-31T10:00:00+02:00"), "2025-12-31T08:00:00.000Z");
  for (
    const text of [
      "6",
      "2025-02-30",
      "yesterday",
      "1767225600000",
      "99999999999w",
    ]
  ) assert.equal(read(text), undefined);
});
