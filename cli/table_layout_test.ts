import assert from "node:assert/strict";
import { layOutTable } from "./table_layout.ts";

Deno.test("Columns line up under Chinese, Japanese, Korean and accented titles", () => {
  const rows = [
    ["東京タワー", 120],
    ["서울", 7],
    ["𠮷野家", 3],
    ["Cafe\u0301", 45],
    ["Riga", 1],
  ];
  const { header, line } = layOutTable(["条目", "edits"], rows);
  assert.deepEqual((header + rows.map(line).join("")).split("\n"), [
    "条目        edits",
    "----------  -----",
    "東京タワー    120",
    "서울            7",
    "𠮷野家          3",
    "Cafe\u0301           45",
    "Riga            1",
    "",
  ]);
});

Deno.test("A cell wider than its column is printed whole", () => {
  const { line } = layOutTable(["title", "n"], [["Riga", 1]]);
  assert.equal(line(["東京タワー", 2]), "東京タワー  2\n");
});
