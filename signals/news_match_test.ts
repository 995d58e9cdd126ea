import assert from "node:assert/strict";
import { importNewsFile } from "../feeds/gdelt/import.ts";
import { eventLine } from "../simulator/gdelt.ts";
import { scratchFolder } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { newsForAlert } from "./news_match.ts";

const at = (minutes) =>
  new Date(Date.parse("2025-03-01T12:00Z") + minutes * 60_000);

Deno.test("an alert's news is matched on words, and timing is claimed only when it is known", async () => {
  await using db = await testDatabase();
  using folder = scratchFolder();
  const story = (minutes, fips, slug) => ({
    time: at(minutes),
    fips,
    url: `https://news.example/${slug}`,
  });
  const events = [
    ...Array.from(
      { length: 17 },
      (_, i) => story(i * 15 - 120, "GM", `budget-talks-${i}`),
    ),
    story(60, "GM", "lubeck-harbour-fire-spreads"),
    story(75, "GM", "lubeck-harbour-fire-spreads"),
    story(15, "FR", "harbour-fire-in-brest"),
    story(30, "JA", "strong-earthquakes-felt"),
    { ...story(0, "GM", "theatre-opens"), place: "Bremen, Germany" },
    story(300, "GM", "kiel-canal-closed"),
  ];
  await importNewsFile(
    db.sql,
    folder.write(
      "a",
      events.map((e, i) => eventLine({ id: i + 1, ...e })).join(""),
    ),
  );
  const check = async (title, minutes, country = "DE") => {
    const { status, earlier, lead_minutes, stories } = await newsForAlert(
      db.sql,
      {
        kind: "page",
        title,
        country_codes: [country],
        started_at: at(minutes - 5),
        detected_at: at(minutes),
        evidence: { pages: [] },
      },
    );
    return [status, earlier, lead_minutes, stories.length];
  };
  assert.deepEqual(await check("2025 Lübeck harbour fire", 10), [
    "matched",
    "wikipedia",
    50,
    1,
  ]);
  assert.deepEqual(await check("2025 Lübeck harbour fire", 50), [
    "matched",
    "neither",
    10,
    1,
  ]);
  assert.deepEqual(await check("2025 Lübeck harbour fire", 100), [
    "matched",
    "news",
    -40,
    1,
  ]);
  assert.deepEqual(await check("2025 Japan earthquake", 0, "JP"), [
    "matched",
    "wikipedia",
    30,
    1,
  ]);
  assert.deepEqual(await check("2025 Chile earthquake", 0, "CL"), [
    "no-match",
    null,
    null,
    0,
  ]);
  assert.deepEqual(await check("Kiel Canal", 100), [
    "matched",
    "unknown",
    null,
    1,
  ]);
  for (
    const title of [
      "Huge harbour fire",
      "Brest oil fire",
      "Great Brest oil fire",
    ]
  ) {
    assert.equal((await check(title, 0, "FR")).at(-1), 1, title);
  }
  assert.deepEqual(await check("Bremen", 0), ["weak", null, null, 1]);
  assert.deepEqual(await check("Floods in Germany", 0), [
    "no-match",
    null,
    null,
    0,
  ]);
  assert.deepEqual(await check("Germany", 0), ["no-words", null, null, 0]);
  assert.deepEqual(await check("Floods in Germany", 5000), [
    "no-data",
    null,
    null,
    0,
  ]);
});
