import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import { readItemMarks } from "./marks.ts";

Deno.test("an item's symbols hold every listing, home listings first", async () => {
  await using db = await testDatabase();
  await db.sql`
    insert into wm_company (qid, name, symbol, symbols)
    values ('Q1', 'Parent', 'P.T', '{P.T,PAR}'), ('Q2', 'Child', 'C.T', '{C.T,CHI}')`;
  await db.sql`
    insert into wm_company_link (page_qid, company_qid, relation, reason)
    values ('Q2', 'Q1', 'parent', 'parent of Child'), ('Q2', 'Q2', 'self', null)`;
  const marksOf = await readItemMarks(db.sql, ["Q2", "Q3", null]);
  assert.deepEqual(marksOf("Q2").symbols, ["C.T", "P.T", "CHI", "PAR"]);
  assert.deepEqual(
    marksOf("Q2").symbol_links.map(({ symbol, reason }) => [symbol, reason]),
    [["C.T", "the company itself"], ["P.T", "parent of Child"]],
  );
  for (const qid of ["Q3", null]) {
    assert.deepEqual(marksOf(qid), {
      symbols: [],
      symbol_links: [],
      category: null,
    });
  }
});
