import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import { anEditRow } from "../../testing/edits.ts";
import { searchArticles } from "./article_search.ts";
import { writeEdits } from "./writes.ts";

Deno.test("a search finds a title whatever the accents of either, in old edits too", async () => {
  await using db = await testDatabase();
  const titles = [
    "Škoda Auto",
    "Skoda (film)",
    "Łódź",
    "São Tomé",
    "Bank of Côte d'Or",
    "Йод",
    "Иод",
  ];
  await writeEdits(db.sql, titles.map((title) => anEditRow({ title })));
  for (
    const [search, latest, expected] of [
      ["skoda", 0, ["Skoda (film)", "Škoda Auto"]],
      ["ŠKODA", 0, ["Skoda (film)", "Škoda Auto"]],
      ["lodz", 0, ["Łódź"]],
      ["sao tome", 0, ["São Tomé"]],
      ["cote", 100, ["Bank of Côte d'Or"]],
      ["(FILM", 100, ["Skoda (film)"]],
      ["йод", 100, ["Йод"]],
    ]
  ) {
    const found = await searchArticles(db.sql, { search, latest, limit: 9 });
    assert.deepEqual(found.map(({ title }) => title).sort(), expected, search);
  }
});
