import assert from "node:assert/strict";
import { writeEdits } from "../../db/edits/writes.ts";
import { expireTexts } from "../../db/additions/expire.ts";
import { EVERYTHING } from "../../db/log_events/hidden_revisions.ts";
import { hideRevisions } from "../../db/log_events/hide.ts";
import { readSpikes } from "../../db/spikes/reads.ts";
import { isoDay, MINUTE } from "../../shared/time/time.ts";
import { storyOfAlert } from "../../signals/bulletins/story.ts";
import { newsForAlert } from "../../signals/news_match.ts";
import { serveWikipedia } from "../../simulator/wikipedia.ts";
import { testDatabase } from "../../testing/database.ts";
import { eventually } from "../../testing/eventually.ts";
import { storeAndDetect } from "../../testing/spikes.ts";
import {
  ACME,
  append,
  cite,
  editedPage,
  textWorkFor,
  touch,
} from "../../testing/texts.ts";
import { checkQuotes } from "./hiding.ts";
import { ReplayedTexts } from "./replay.ts";
import { runTexts } from "./stage.ts";

const { signal } = new AbortController();
const TODAY = isoDay(Date.now());
const RECALL = "Acme recalled forty jets after a door failed.";
// Its Gothic letter is cut in half by stemming, which Postgres would refuse.
const STRIKE = "Machinists voted to strike over pensions at two abcd𐌰 plants.";
const news = (text, host = "news.example") => append(text + cite(host, TODAY));

const follow = (sql, qid) =>
  sql`insert into wm_watch (list, kind, value, page_qid) values ('default', 'item', ${qid}, ${qid})`;
const bulletins = async (
  sql,
) => [
  ...await sql`select text, standing, symbols from wm_bulletin order by dt, rev_id`,
];

function running(work) {
  const stop = new AbortController();
  const ended = runTexts(work, stop.signal);
  return {
    [Symbol.asyncDispose]() {
      stop.abort();
      return ended;
    },
  };
}

/** As `replay` does, around `storing`, which returns the rows that it stored. */
async function replayed(work, storing) {
  using texts = new ReplayedTexts(work, {});
  await texts.begin();
  for (const { dt } of await storing()) texts.note(dt);
  return await texts.finish(signal);
}

Deno.test("the stage issues bulletins, marks a revert, and makes up for an outage, a restart and a late lookup", async () => {
  await using db = await testDatabase();
  await using wikipedia = serveWikipedia({ requestsPerMinute: Infinity });
  const { sql } = db;
  const work = textWorkFor(sql, wikipedia);
  await follow(sql, "Q1");
  await sql`insert into wm_company (qid, name, symbol, symbols) values ('Q2', 'Bolt', 'BLT', '{BLT}')`;
  await sql`insert into wm_company_link (page_qid, company_qid, relation) values ('Q2', 'Q2', 'self')`;
  const acme = editedPage(sql, wikipedia);
  const bolt = editedPage(sql, wikipedia, { title: "Bolt", qid: "Q2" });
  const other = await editedPage(sql, wikipedia, { title: "Other", qid: "Q3" })(
    news(RECALL),
  );
  const recall = { text: RECALL, standing: true, symbols: [] };
  {
    await using _ = running(work);
    wikipedia.faults.status = 503;
    await acme(news(RECALL));
    await eventually(() =>
      assert.match(work.stage.report().detail, /HTTP 503/)
    );
    assert.equal(work.stage.report().state, "degraded");
    wikipedia.faults.status = null;
    await eventually(async () =>
      assert.deepEqual(await bulletins(sql), [recall])
    );
    assert.equal(work.stage.report().state, "ok");
  }
  const [{ raised_seq }] = await sql`select raised_seq from wm_bulletin`;
  await acme(() => ACME);
  const pending = await bolt(news(STRIKE), {
    countries: [],
    placement: { lookup: "pending" },
  });
  await using _ = running(work);
  await writeEdits(sql, [{ ...pending, lookup: "done", page_qid: "Q2" }]);
  await eventually(async () =>
    assert.deepEqual(await bulletins(sql), [{ ...recall, standing: false }, {
      text: STRIKE,
      standing: true,
      symbols: ["BLT"],
    }])
  );
  const [reverted] =
    await sql`select seq, withdrawn_at from wm_bulletin where not standing`;
  assert.ok(reverted.seq > raised_seq && reverted.withdrawn_at);
  const asked = wikipedia.requests.flatMap(({ query }) =>
    query.get("revids").split("|")
  );
  assert.ok(!asked.includes(String(other.rev_new)));
});

Deno.test("an alert gets its headline and story, which follow what Wikipedia hides", async () => {
  await using db = await testDatabase();
  await using wikipedia = serveWikipedia({
    requestsPerMinute: Infinity,
    answerBytes: 3000,
  });
  const { sql } = db;
  const work = textWorkFor(sql, wikipedia);
  const edit = editedPage(sql, wikipedia);
  const start = Date.now() - 90 * MINUTE;
  const crash = `On ${TODAY}, an Acme airliner crashed, killing 40 people.`;
  const rows = [];
  await replayed(work, async () => {
    rows.push(
      await edit(news(crash, "www.bbc.co.uk"), { time: start - 180 * MINUTE }),
    );
    const changes = [
      news(RECALL, "bbc.com"),
      append("Acme is so very stupid."),
      (t) => t.replace("\nAcme is so very stupid.\n", ""),
    ];
    for (let i = 0; i < 60; i++) {
      const user = i === 1 ? { user: "192.0.2.1" } : {};
      rows.push(
        await edit(changes[i] ?? touch, {
          time: start + i * MINUTE / 4,
          ...user,
        }),
      );
    }
    await storeAndDetect(sql, []);
    return rows;
  });
  const alert = async () =>
    (await readSpikes(sql, { kinds: ["page"], limit: 1 }))[0];
  assert.equal((await alert()).headline, crash);
  const story = await storyOfAlert(sql, await alert());
  assert.deepEqual(story.additions.map(({ standing }) => standing), [
    true,
    true,
    false,
  ]);
  assert.deepEqual(story.trust, {
    publishers: ["bbc.co.uk"],
    independent_sources: 1,
    edits: 60,
    reverted_share: 0.017,
    logged_out_share: 0.017,
  });
  assert.ok(
    story.diff_url.endsWith(
      `diff=${rows.at(-1).rev_new}&oldid=${rows[0].rev_new}`,
    ),
  );
  assert.match(story.citation, /killing 40 people.*diff=\d+\. CC BY-SA 4\.0/);
  assert.match(
    (await newsForAlert(sql, await alert())).summary,
    /already published: editors cited bbc\.co\.uk/,
  );
  assert.deepEqual(await bulletins(sql), []);

  const hoursToCheck = async () =>
    (await sql`select distinct round(extract(epoch from check_at - now()) / 3600) as hours from wm_addition`)
      .map(({ hours }) => hours);
  const check = async () => {
    await sql`update wm_addition set check_at = now()`;
    assert.equal(await checkQuotes(sql, work.api, signal, 0), true);
    await work.publish();
  };
  assert.deepEqual(await hoursToCheck(), [1]);
  assert.equal(await checkQuotes(sql, work.api, signal), false);
  wikipedia.pages.hide("enwiki", rows[0].rev_new);
  await check();
  assert.deepEqual(await hoursToCheck(), [23]);
  assert.equal((await alert()).headline, RECALL);
  await check();
  assert.deepEqual(await hoursToCheck(), [144]);
  await check();
  assert.deepEqual(await hoursToCheck(), [null]);

  await sql`delete from wm_edit`;
  assert.equal(await expireTexts(sql), 61);
  await sql`update wm_spike set seq = nextval('wm_change_seq')`;
  await work.publish();
  assert.equal((await alert()).headline, RECALL);
  assert.equal((await storyOfAlert(sql, await alert())).additions.length, 2);

  wikipedia.pages.setDeleted(rows[0], true);
  await check();
  assert.equal((await alert()).headline, null);
  assert.equal((await sql`select from wm_addition`).length, 0);
});

Deno.test("replay leaves the rest after six failures, and passes over what is hidden, unknown or too large", async () => {
  await using db = await testDatabase();
  await using wikipedia = serveWikipedia({ requestsPerMinute: Infinity });
  const { sql } = db;
  const work = textWorkFor(sql, wikipedia);
  await follow(sql, "Q1");
  const page = (title, text) => editedPage(sql, wikipedia, { title, text });
  const rows = [];
  wikipedia.faults.status = 500;
  await replayed(work, async () => {
    rows.push(
      await page("Acme")(news(RECALL), { revision: { new: undefined } }),
      await page("Hidden")(news(STRIKE), { comment: "private" }),
      await page("Deleted")(news(STRIKE)),
      await page("Huge", "Words. ".repeat(150_000))(news(STRIKE)),
      await page("Acme Aircraft")(news(RECALL)),
    );
    // As from a table that gives no parents.
    await sql`update wm_edit set rev_old = null where title = 'Acme Aircraft'`;
    return rows;
  });
  assert.equal(wikipedia.requests.length, 6);
  assert.match(work.stage.lines.join(), /HTTP 500.*Left 3 revisions/);

  wikipedia.faults.status = null;
  wikipedia.pages.hide("enwiki", rows[1].rev_new, ["text", "comment"]);
  wikipedia.pages.setDeleted(rows[2], true);
  assert.equal(await replayed(work, () => rows), 1);
  assert.deepEqual(
    (await sql`select text from wm_addition`).map(({ text }) => text),
    [RECALL],
  );
  assert.equal(
    (await sql`select from wm_edit where comment = 'private'`).length,
    0,
  );
});

Deno.test("the edit after a hidden one restores and removes bulletins, and is not credited with hidden text", async () => {
  await using db = await testDatabase();
  await using wikipedia = serveWikipedia({ requestsPerMinute: Infinity });
  const { sql } = db;
  const work = textWorkFor(sql, wikipedia);
  await follow(sql, "Q1");
  const edit = editedPage(sql, wikipedia);
  const standing = async () => (await bulletins(sql)).map((b) => b.standing);
  const [recall, strike] = [news(RECALL), news(STRIKE, "other.example")];
  const rows = [
    await edit(recall),
    await edit(strike),
    await edit(() => strike(ACME)),
  ];
  await replayed(work, () => rows);
  assert.deepEqual(await standing(), [false, true]);

  const libel = append("The founder stole from widows and orphans.");
  const hidden = [rows[2], await edit(libel)];
  for (const { rev_new } of hidden) wikipedia.pages.hide("enwiki", rev_new);
  const next = await edit(() => libel(recall(ACME)));
  await replayed(work, () => [...hidden, next]);
  assert.deepEqual(await standing(), [true, false]);
  assert.equal(
    (await sql`select from wm_addition where text like '%widows%'`).length,
    0,
  );
});

Deno.test("a hidden edit vouches for nothing, whether it was hidden before or after it was read", async () => {
  await using db = await testDatabase();
  await using wikipedia = serveWikipedia({ requestsPerMinute: Infinity });
  const { sql } = db;
  const work = textWorkFor(sql, wikipedia);
  const hide = ({ rev_new }) =>
    hideRevisions(sql, "enwiki", [rev_new], EVERYTHING, "log");
  const keepers = async () =>
    (await sql`select passages -> 0 as passage from wm_addition where text = ${RECALL} order by title`)
      .map(({ passage }) => [passage.keptBy, passage.everKeptBy]);
  const pages = [];
  for (const [qid, title] of [["Q1", "Hidden early"], ["Q2", "Hidden late"]]) {
    await follow(sql, qid);
    const edit = editedPage(sql, wikipedia, { title, qid });
    pages.push([
      await edit(news(RECALL)),
      await edit(append("Bo is a thief.")),
    ]);
  }
  await hide(pages[0][1]);
  await replayed(work, () => pages.flat());
  assert.deepEqual(await keepers(), [[0, 0], [1, 1]]);

  await hide(pages[1][1]);
  await work.publish();
  assert.deepEqual(await keepers(), [[0, 0], [0, 0]]);
});
