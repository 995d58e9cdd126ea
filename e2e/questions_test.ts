import assert from "node:assert/strict";
import { readOnlyQuery } from "../db/postgres/read_only_query.ts";
import { markSimulated } from "../db/demo/simulated.ts";
import { runCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { storeQuestionData } from "../testing/question_data.ts";

Deno.test("questions answers from the latest data, with SQL that gives the same rows", async () => {
  await using db = await testDatabase();
  await storeQuestionData(db.sql);
  const run = (line) => runCli(line.split(" "), { DATABASE_URL: db.url });
  const { stdout } = await run(
    "questions --wiki en --country de --format json",
  );
  const answers = JSON.parse(stdout);
  const rows = answers.map(({ rows }) => rows.map(Object.values));
  const at = (clock) => `2026-03-01T${clock}:00.000Z`;
  assert.deepEqual(rows.map((own) => own.filter((row) => row[1] !== 0)), [
    [[at("09:00"), 1], [at("14:30"), 5]],
    [[14, 5, 31, 0.16], [9, 1, 60, 0.02]],
    [["<i>Ann</i>", 2, 20, 0, at("14:30")], ["Cy", 1, 10, 0, at("14:30")]],
    [["DE", 3, 3], ["FR", 1, 1]],
    [["14", "protest", 3]],
    [[at("09:00"), 3, 1]],
  ]);
  assert.match(answers[0].answer, /0.02 edits a minute over the 331 minutes/);
  assert.match(answers[1].answer, /14:00 UTC.*not recorded equally/);
  assert.match(answers[3].answer, /^Germany.*4 of the period's 672/);
  assert.match(answers[5].answer, /too little/i);
  for (const [i, { sql }] of answers.entries()) {
    assert.doesNotMatch(sql, /["$`!\\]/);
    await readOnlyQuery(db.sql, sql, async ({ batches }) => {
      const again = (await Array.fromAsync(batches)).flat();
      assert.equal(JSON.stringify(again), JSON.stringify(rows[i]));
    });
  }

  await markSimulated(db.sql);
  const csv = await run(
    "questions active-editors --bots --limit 1 --to 2026-03-01 --format csv",
  );
  assert.match(csv.stdout, /^editor,.*notice\r?\nRobot,3,.*Simulated\r?\n$/);
  const refused = await run("questions peak-hours --from 2020-01-01");
  assert.equal(refused.code, 2);
  assert.match(refused.stderr, /--from gives over 31 days/);
});
