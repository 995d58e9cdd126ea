import assert from "node:assert/strict";
import { hideRevisions } from "../../db/log_events/hide.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { eventually } from "../../testing/eventually.ts";
import { storeQuestionData } from "../../testing/question_data.ts";
import { api } from "../routes/api/questions.ts";
import { checkPage, download, pageTest, shows } from "../testing/pages.ts";
import { testSite } from "../testing/site.ts";

pageTest(
  "a visitor picks a question, narrows it, and sees the answer with its SQL",
  async (page, site) => {
    await storeQuestionData(site.sql);
    await page.goto("/questions");
    await shows(
      page,
      ".answer",
      /Wikipedia had 0.02 edits a minute over the 331/,
    );
    await page.getByLabel("Wiki", { exact: true }).fill("de");
    await page.getByRole("button", { name: "Apply" }).click();
    await shows(page, ".query", /'dewiki'/);
    await page.getByRole("link", { name: "busiest" }).click();
    await shows(page, ".answer", /dewiki starts at 09:00 UTC/);
    await checkPage(page);
    await page.goto("/questions?question=active-editors");
    await shows(page, "tbody", /^<i>Ann<\/i>\s+2/);
    assert.match((await download(page, "CSV of Active editors")).text, /Bo,1/);
    await page.goto("/questions?question=event-types&country=FR,DE");
    await shows(page, ".answer", /in France/);
    await page.getByRole("link", { name: "Germany" }).click();
    await shows(page, ".answer", /in Germany/);
    await page.getByRole("link", { name: "busiest" }).click();
    await shows(page, "main", /cannot be narrowed to a country/);
    await page.goto("/questions?from=2020-01-01");
    await shows(page, ".answer", /over 7 days/);
  },
);

Deno.test("/api/questions gives every answer as documented, or one as CSV", async () => {
  await using site = await testSite();
  assert.match(
    await site.text("/questions?question=event-types"),
    /Nothing stored.*import gdelt/,
  );
  await storeQuestionData(site.sql);
  const answers = await site.json("/api/questions");
  assert.deepEqual(api.response.parse(answers), answers);
  assert.deepEqual(answers.map(({ rows }) => rows.length), [
    331,
    6,
    3,
    2,
    2,
    1,
  ]);
  assert.match(
    await site.text("/api/questions?question=news-countries&format=csv"),
    /^country_code,events,conflict_events\s+DE,3,3\s+FR,1,1/,
  );
  for (
    const [query, parameter] of [
      ["format=csv", "question"],
      ["wiki=en'--", "wiki"],
      ["question=peak-hours&country=DE", "country"],
      ["from=2001-01-01", "from"],
    ]
  ) {
    assert.equal(
      (await site.json(`/api/questions?${query}`)).parameter,
      parameter,
    );
  }
});

Deno.test("a reused answer loses a name as soon as Wikipedia hides it", async () => {
  await using site = await testSite();
  const { sql } = site;
  await storeQuestionData(sql);
  const ask = () => site.text("/api/questions?question=active-editors");
  // Only a slow answer is kept, so the first one is made to wait for a lock.
  const { slow } = await sql.begin(async (tx) => {
    await tx`lock table wm_edit`;
    const slow = ask();
    await eventually(async () => {
      const waiting = await tx`
        select from pg_locks where not granted and pg_backend_pid() = any (pg_blocking_pids(pid))`;
      assert.ok(waiting.length > 0);
    });
    await sleep(600);
    return { slow };
  });
  assert.match(await slow, /"Bo"/);
  const [{ rev_new }] =
    await sql`select rev_new from wm_edit where user_text = 'Bo'`;
  const parts = { text: false, comment: false, user: true };
  await hideRevisions(sql, "dewiki", [rev_new], parts, "log");
  assert.doesNotMatch(await ask(), /\bBo\b/);
});
