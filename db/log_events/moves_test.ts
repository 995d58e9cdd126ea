import assert from "node:assert/strict";
import { detectSpikes } from "../../signals/spikes/detector.ts";
import { seeded } from "../../simulator/demo/random.ts";
import { entity } from "../../simulator/entity.ts";
import { startWikidata } from "../../simulator/wikidata.ts";
import { testDatabase } from "../../testing/database.ts";
import { aLogEvent, anEvent } from "../../testing/edits.ts";
import { minute, replayEvents } from "../../testing/log_events.ts";
import { resolverFor } from "../../testing/stages.ts";
import { answerStore } from "../edits/wikidata_answers.ts";
import { readLogEvents } from "./reads.ts";

/** An edit whose summary says under which title it is to end. */
const edit = (at, title, ends, fields) =>
  anEvent({ dt: minute(at), title, comment: ends, ...fields });
const logged = (at, kind, title, fields) =>
  aLogEvent(kind, {
    dt: minute(at),
    title,
    namespace: title.startsWith("Draft:") ? 118 : 0,
    ...fields,
  });
const move = (at, title, target) =>
  logged(at, "move/move", title, { log_params: { target } });

const HISTORIES = {
  "twice over": () => [
    edit(0, "A", "C"),
    move(1, "A", "B"),
    edit(2, "B", "C"),
    move(3, "B", "C"),
    edit(4, "C", "C"),
  ],
  "back again": () => [
    edit(0, "A", "A"),
    move(1, "A", "B"),
    edit(2, "B", "A"),
    move(3, "B", "A"),
  ],
  "over a redirect": () => [
    edit(0, "A", "B"),
    logged(1, "delete/delete_redir", "B"),
    logged(1, "move/move_redir", "A", { log_params: { target: "B" } }),
  ],
  "a new article at the old title, moved in its turn": () => [
    edit(0, "A", "B"),
    edit(1, "A", "B"),
    move(1, "A", "B"),
    edit(1, "A", "C", { type: "new" }),
    move(3, "A", "C"),
    edit(4, "A", "A", { type: "new" }),
  ],
  "to a title that another page had left": () => [
    edit(0, "A", "B"),
    edit(0, "B", "C"),
    move(1, "B", "C"),
    move(2, "A", "B"),
  ],
  "a swap within a second": () => [
    edit(0, "A", "B"),
    edit(0, "B", "A"),
    move(1, "A", "Draft:T"),
    move(1, "B", "A"),
    move(1, "Draft:T", "B"),
  ],
  "out of article space": () => [
    edit(0, "A", "A"),
    move(1, "A", "Draft:A"),
    edit(2, "A", "C"),
    move(3, "A", "C"),
  ],
  "out and in again":
    () => [edit(0, "A", "B"), move(1, "A", "Draft:A"), move(2, "Draft:A", "B")],
  "onto a page deleted to make way": () => [
    edit(0, "A", "B"),
    move(1, "A", "B"),
    logged(1, "delete/delete", "B"),
  ],
};

Deno.test("edits end under their article's present title, in any order and however often delivered", async () => {
  await using db = await testDatabase();
  const random = seeded("moves");
  const orders = [
    (events) => events,
    (events) => events.toReversed(),
    ...Array(2).fill((events) =>
      events.map((e) => [random(), e]).sort(([a], [b]) => a - b).map(([, e]) =>
        e
      )
    ),
  ];
  // Each history and order has a wiki to itself, and all advance one event at a time.
  const runs = Object.values(HISTORIES).flatMap((make) =>
    orders.map((order) => order(make()))
  )
    .map((events, i) =>
      events.map((event) => ({
        ...event,
        wiki: `w${"abcdef"[i % 6]}${"abcdef"[Math.floor(i / 6)]}wiki`,
      }))
    )
    .map((events) =>
      events.map((e) => ({
        ...e,
        server_name: `${e.wiki.slice(0, 3)}.wikipedia.org`,
      }))
    );
  for (let step = 0; step < 6; step++) {
    await replayEvents(
      db.sql,
      runs.flatMap((run) => run[step] ?? []),
    );
  }
  const read =
    async () => [...await db.sql`select * from wm_edit order by meta_id`];
  const rows = await read();
  assert.equal(
    rows.length,
    runs.flat().filter((event) => event.type !== "log").length,
  );
  assert.deepEqual(rows.filter((row) => row.title !== row.comment), []);

  assert.equal((await replayEvents(db.sql, runs.flat())).stored, 0);
  assert.deepEqual(await read(), rows);
});

Deno.test("a renamed article keeps its alert, its quotes, its log and its place on watchlists", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const crowd = (from, title) =>
    Array.from(
      { length: 14 },
      (_, i) =>
        anEvent({
          dt: minute(from + i),
          title,
          user: `Person ${from + i}`,
          type: from + i ? "edit" : "new",
        }),
    );
  const detect = () =>
    detectSpikes({ sql, sensitivity: 1, signal: new AbortController().signal });
  const early = crowd(0, "Old");
  await replayEvents(sql, [...early, logged(5, "protect/protect", "Old")]);
  await detect();
  const [{ id }] = await sql`select id from wm_spike`;
  // The second quote has outlived its edit.
  await sql`
    insert into wm_addition (wiki, rev_id, title, dt, text)
    values ('enwiki', ${early[0].revision.new}, 'Old', ${
    early[0].meta.dt
  }, 'A.'), ('enwiki', 1, 'Old', '2025-01-01', 'B.')`;
  await sql`
    insert into wm_watch (list, kind, value, label, wiki, title)
    select list, 'article', 'enwiki:' || title, title, 'enwiki', title
    from (values ('a', 'Old'), ('b', 'Old'), ('b', 'New')) as given (list, title)`;

  const moves = [move(14, "Old", "Middle"), move(15, "Middle", "New")];
  await replayEvents(sql, [moves[1], ...crowd(16, "New")]);
  await replayEvents(sql, [moves[0]]);
  await detect();
  assert.deepEqual([
    ...await sql`select id, title, subject, editors from wm_spike`,
  ], [
    { id, title: "New", subject: "enwiki:New", editors: 28 },
  ]);
  assert.deepEqual([...await sql`select distinct title from wm_addition`], [{
    title: "New",
  }]);
  assert.deepEqual([
    ...await sql`select list, value, label, title from wm_watch order by 1`
      .values(),
  ], [
    ["a", "enwiki:New", "New", "New"],
    ["b", "enwiki:New", "New", "New"],
  ]);
  const log = await readLogEvents(sql, [{ wiki: "enwiki", title: "New" }]);
  assert.deepEqual(log.map((entry) => `${entry.action} ${entry.title}`), [
    "protect Old",
    "move Old",
    "move Middle",
  ]);

  // The redirect that was left is deleted, and someone follows the title afresh.
  await sql`insert into wm_watch (list, kind, value, wiki, title) values ('c', 'article', 'enwiki:Old', 'enwiki', 'Old')`;
  await replayEvents(sql, [...moves, logged(40, "delete/delete", "Old")]);
  assert.deepEqual([...await sql`table wm_hidden_revision`], []);
  assert.deepEqual(
    [...await sql`select title from wm_watch where list = 'c'`],
    [{ title: "Old" }],
  );
});

Deno.test("replayed edits are placed by their article's present title, not by the next bearer of the old one", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const item = (id, enwiki, country) =>
    entity({ id, sitelinks: { enwiki }, claims: { P17: [country] } });
  await using wikidata = startWikidata({
    entities: [item("Q1001", "New", "Q17"), item("Q1002", "Reused", "Q183")],
    requestsPerMinute: Infinity,
  });
  await using resolver = resolverFor(wikidata, { store: answerStore(sql) });
  await replayEvents(sql, [
    edit(0, "Gone"),
    move(1, "Gone", "Reused"),
    edit(2, "Reused"),
    move(3, "Reused", "New"),
    edit(4, "Reused", "", { type: "new" }),
  ], resolver);
  assert.deepEqual([
    ...await sql`select title, page_qid, page_country_code from wm_edit order by dt`
      .values(),
  ], [
    ["New", "Q1001", "JP"],
    ["New", "Q1001", "JP"],
    ["Reused", "Q1002", "DE"],
  ]);
});

Deno.test("a deletion that went ahead of an earlier move is undone by replaying again, but not what was hidden besides", async () => {
  await using db = await testDatabase();
  const edits = [1, 2].map((n) =>
    anEvent({ dt: minute(n), title: "Old", user: `U${n}`, comment: `C${n}` })
  );
  const logged = (kind, n, log_params) =>
    aLogEvent(kind, { dt: minute(n), title: "Old", log_params });
  const ids = [edits[1].revision.new];
  const shown = async () =>
    (await db.sql`
      select concat_ws(' ', title, comment, substring(user_text from '^U\\d$')) as line
      from wm_edit order by dt`).map(({ line }) => line);

  await replayEvents(db.sql, [
    ...edits,
    logged("delete/revision", 3, { type: "revision", ids, nfield: 6 }),
    logged("delete/delete", 9, []),
  ]);
  await replayEvents(db.sql, edits);
  assert.deepEqual(await shown(), ["Old", "Old"]);
  await replayEvents(db.sql, [logged("move/move", 5, { target: "New" })]);
  await replayEvents(db.sql, edits);
  assert.deepEqual(await shown(), ["New C1 U1", "New"]);
});
