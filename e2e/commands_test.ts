import assert from "node:assert/strict";
import { runCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";

Deno.test("sql prints numbers as numbers and times in UTC, in each format", async () => {
  await using db = await testDatabase();
  const query =
    "select count(*) as n, 1.5 as x, timestamptz '2026-03-01 13:00+01' as t, e'=A\\x1b' as title";
  const run = async (format) =>
    (await runCli(["sql", query, "--format", format], {
      DATABASE_URL: db.url,
      TZ: "Asia/Tokyo",
    })).stdout;
  assert.deepEqual(JSON.parse(await run("json")), [{
    n: 1,
    x: 1.5,
    t: "2026-03-01T12:00:00.000Z",
    title: "=A\x1b",
  }]);
  assert.equal(
    await run("csv"),
    "n,x,t,title\n1,1.5,2026-03-01T12:00:00.000Z,'=A\x1b\n",
  );
  assert.equal(
    (await run("table")).split("\n")[2],
    "1  1.5  2026-03-01T12:00:00.000Z  =A",
  );
});

Deno.test("sql cannot write", async () => {
  await using db = await testDatabase();
  for (
    const query of [
      "delete from wm_topic",
      "select 1; commit; delete from wm_topic",
      "delete from wm_topic returning key",
    ]
  ) {
    assert.equal(
      (await runCli(["sql", query], { DATABASE_URL: db.url })).code,
      1,
    );
  }
  assert.equal((await db.sql`select from wm_topic`).length, 10);
});

Deno.test("wrong usage exits with 2 and says what is wrong", async () => {
  const cases = [
    [["start", "--since", "soon"], {}, /--since.*6h/],
    [["start"], { PORT: "eighty" }, /PORT must be/],
    [["bridge"], {}, /KAFKA_BOOTSTRAP/],
    [["replay"], {}, /missing required argument/],
  ];
  for (const [args, variables, message] of cases) {
    const { code, stderr } = await runCli(args, variables);
    assert.equal(code, 2);
    assert.match(stderr, message);
  }
});
