import assert from "node:assert/strict";
import { answerStore } from "../db/edits/wikidata_answers.ts";
import { UNFINISHED_KINDS } from "../db/wikimedia/unfinished.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { entity } from "../simulator/entity.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { testDatabase } from "../testing/database.ts";
import { aPlacedEdit } from "../testing/edits.ts";
import { quietStage, resolverFor } from "../testing/stages.ts";
import { ItemFollowUp } from "./item_follow_up.ts";
import { Tagger } from "./tagger.ts";

const { signal } = new AbortController();

Deno.test("what a lookup left undone reaches stored edits, alerts and bulletins", async (t) => {
  await using db = await testDatabase();
  await using wikidata = startWikidata({
    entities: [],
    requestsPerMinute: Infinity,
  });
  const { sql } = db;
  const settings = parseSettings({ WIKIDATA_API_URL: wikidata.url });
  const tagger = new Tagger(sql, quietStage());
  const publish = (id, title, claims = {}) =>
    wikidata.add(
      entity({ id, label: title, sitelinks: { enwiki: title }, claims }),
    );

  /** Each call is a new process, with nothing in memory. */
  async function withResolver(work) {
    await using resolver = resolverFor(wikidata, { store: answerStore(sql) });
    await work(resolver, new ItemFollowUp({ settings, sql, resolver }));
  }
  const edit = (title) =>
    withResolver(async (resolver) => {
      const placement = await resolver.place(title);
      await tagger.store([aPlacedEdit({ title, placement })], signal);
    });
  const expire = () =>
    sql`update wikidata_page set checked_at = now() - interval '1 hour'`;
  async function followUpLater(age = "1 hour") {
    await sql`update wikidata_unfinished set due_at = now(), noted_at = now() - ${age}::interval`;
    await withResolver((_, followUp) =>
      followUp.finishItems(UNFINISHED_KINDS, signal)
    );
  }
  const rows = async (title) =>
    (await sql`
      select distinct concat_ws(' ', page_qid, page_country_code, geo_method, topics) as row
      from wm_edit where title = ${title}`).map(({ row }) => row);
  const unfinished = async () =>
    (await sql`select from wikidata_unfinished`).length;

  await t.step(
    "a young article keeps its title's country until its item gives one",
    async () => {
      const title = "Chile incident";
      await edit(title);
      assert.deepEqual(await rows(title), ["CL title {}"]);
      await sql`update wm_edit set title = 'Earlier'`;
      publish("Q9001", title);
      await expire();
      await edit(title);
      assert.deepEqual(await rows(title), ["Q9001 CL title {}"]);

      publish("Q9001", title, { P31: ["Q7944"] });
      await followUpLater();
      await edit(title);
      assert.deepEqual(await rows(title), ["Q9001 CL title {disaster}"]);

      publish("Q9001", title, { P31: ["Q7944"], P17: ["Q419"] });
      await followUpLater();
      assert.deepEqual(await rows(title), ["Q9001 PE P17 {disaster}"]);
      const counts = await sql`
      select country_code, edits from wm_minute where topic = 'disaster' and country_code in ('CL', 'PE')`;
      assert.deepEqual([...counts], [{ country_code: "PE", edits: 2 }]);
      assert.equal(await unfinished(), 0);
    },
  );

  await t.step(
    "an old article gets no country from its title, and is given up after a day",
    async () => {
      publish("Q9002", "Chile pepper", { P31: ["Q16521"] });
      await edit("Chile pepper");
      await followUpLater();
      assert.deepEqual([await rows("Chile pepper"), await unfinished()], [[
        "Q9002 {}",
      ], 1]);
      await followUpLater("25 hours");
      assert.equal(await unfinished(), 0);
    },
  );

  await t.step(
    "superclasses that there was no room for are fetched, and the edits retagged",
    async () => {
      publish("Q9003", "Zzz", { P31: ["Q9010"], P17: ["Q30"] });
      wikidata.add(entity({ id: "Q9010", claims: { P279: ["Q7944"] } }));
      await withResolver(async (resolver) => {
        // These use up the requests that a few articles may have.
        for (const title of "ABCD") await resolver.place(title);
        const placement = await resolver.place("Zzz");
        await tagger.store([aPlacedEdit({ title: "Zzz", placement })], signal);
      });
      assert.deepEqual(await rows("Zzz"), ["Q9003 US P17 {}"]);
      await followUpLater();
      assert.deepEqual(await rows("Zzz"), ["Q9003 US P17 {disaster}"]);
    },
  );

  await t.step(
    "an alert on a chief executive finds the firm, once Wikidata is back",
    async () => {
      publish("Q9004", "Chief", { P31: ["Q5"] });
      publish("Q9005", "Firm", {
        P414: [{ value: "Q13677", tickers: ["FRM"] }],
        P169: ["Q9004"],
      });
      publish("Q9006", "Film", { P31: ["Q11424"], P176: ["Q9005"] });
      await sql`
      insert into wm_spike (id, story_id, kind, subject, page_qid, title, country_codes, topics, started_at,
        detected_at, quiet_at, score, observed, expected, editors, languages, reason, evidence, raised_seq, seq)
      values ('a', 'a', 'page', 'Q9004', 'Q9004', 'Chief', '{}', '{}', now(), now(), now(), 1, 1, 1, 1, 1, '',
        '{}', 1, nextval('wm_change_seq'))`;
      await sql`
      insert into wm_bulletin (id, wiki, rev_id, title, page_qid, dt, text, raised_seq, seq)
      values ('b', 'enwiki', 1, 'Film', 'Q9006', '2020-01-01', 'News.', 1, nextval('wm_change_seq'))`;
      const marks = () =>
        sql`
        select symbols, symbol_links -> 0 ->> 'reason' as reason, category, seq from wm_spike
        union all select symbols, symbol_links -> 0 ->> 'reason', category, seq from wm_bulletin`;
      const before = await marks();

      wikidata.faults.failNext = Array(9).fill(500);
      await withResolver(async (resolver, followUp) => {
        await followUp.finish(signal);
        assert.match(resolver.stage.lines.at(-1), /left for a later run/);
      });
      wikidata.faults.failNext = [];
      await withResolver((_, followUp) => followUp.finish(signal));
      const [alert, bulletin] = await marks();
      assert.deepEqual([alert.symbols, alert.reason], [
        ["FRM"],
        "led by Chief",
      ]);
      assert.ok(alert.seq > before[0].seq, "subscribers hear of it");
      assert.deepEqual(bulletin, {
        symbols: ["FRM"],
        reason: "maker of Film",
        category: "entertainment",
        seq: before[1].seq,
      });
    },
  );
});
