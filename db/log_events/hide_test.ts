import assert from "node:assert/strict";
import { detectSpikes } from "../../signals/spikes/detector.ts";
import { testDatabase } from "../../testing/database.ts";
import { aLogEvent, anEvent } from "../../testing/edits.ts";
import {
  minute,
  replayEvents,
  tablesHolding,
} from "../../testing/log_events.ts";
import { countEditors } from "../counts/editor_counts.ts";
import { EDITOR, SHORT_EDITOR } from "../edits/editor.ts";
import { setAside } from "../edits/rejected.ts";
import { EVERYTHING } from "./hidden_revisions.ts";
import { hideRevisions } from "./hide.ts";

const signal = new AbortController().signal;
const title = "Velmora earthquake";

/** Revision 103 has secrets throughout. 104 and 105 are by one person, and 106 is a revert. */
function crowd() {
  const special = {
    3: {
      user: "SECRET-NAME",
      comment: "SECRET-SUMMARY",
      parsedcomment: "<b>SECRET-SUMMARY</b>",
    },
    4: { user: "Twice" },
    5: { user: "Twice" },
    6: { user: "~2026-1", comment: "Undid revision by SECRET-NAME" },
  };
  return Array.from({ length: 18 }, (_, i) =>
    anEvent({
      dt: minute(i),
      title,
      user: `Person ${i}`,
      type: i ? "edit" : "new",
      revision: { old: 99 + i, new: 100 + i },
      ...special[i],
    }));
}

const hide = (at, ids, nfield) =>
  aLogEvent("delete/revision", {
    dt: minute(at),
    title,
    comment: "SECRET-REASON",
    log_params: { type: "revision", ids, nfield },
  });
const logged = (at, kind) => aLogEvent(kind, { dt: minute(at), title });

async function judge(sql) {
  await detectSpikes({ sql, sensitivity: 1, signal });
  await countEditors(sql, signal);
  return {
    alerts: [
      ...await sql`select id, started_at, detected_at, score, observed, editors, reason from wm_spike`,
    ],
    hours: [
      ...await sql`select * from wm_hour order by country_code, topic, hour`,
    ],
    people: [
      ...await sql.unsafe(
        `select count(distinct ${EDITOR}) as long, count(distinct ${SHORT_EDITOR}) as short from wm_edit`,
      ),
    ],
  };
}

/** A store with an alert, and with the secrets wherever they can be. */
async function storeWithSecrets(events) {
  const db = await testDatabase();
  const { sql } = db;
  await replayEvents(sql, events);
  const before = await judge(sql);
  const quote = {
    wiki: "enwiki",
    rev_id: 103,
    title,
    dt: minute(3),
    text: "SECRET-TEXT",
  };
  await sql`insert into wm_addition ${sql(quote)}`;
  await sql`insert into wm_bulletin ${
    sql({ ...quote, id: "b", raised_seq: 1, seq: 1 })
  }`;
  await sql`update wm_spike set headline = 'SECRET-TEXT', headline_detail = ${
    sql.json({ ...quote, text: undefined })
  }`;
  await sql`insert into wm_ranking (name, ended_at, position) values ('editors 1d', now(), 0)`;
  await sql`insert into wm_ranked_editor values ('editors 1d', '*', true, 1, 'SECRET-NAME', 2, 0, 0, ${
    minute(3)
  })`;
  const record = new TextEncoder().encode(
    JSON.stringify(events[3]).slice(0, -9),
  );
  const reject = () =>
    setAside(sql, { source: "cut", problem: "it is not JSON", record });
  await reject();
  assert.deepEqual(await tablesHolding(sql, "SECRET"), [
    "wm_addition",
    "wm_bulletin",
    "wm_edit",
    "wm_ranked_editor",
    "wm_rejected",
    "wm_spike",
  ]);
  return Object.assign(db, { before, reject });
}

const WAYS = {
  "the log": (sql) =>
    replayEvents(sql, [hide(30, ["103", "104"], 7), hide(31, [106], 6)]),
  "a page's deletion": (sql) =>
    replayEvents(sql, [logged(30, "delete/delete")]),
  "forget": (sql) =>
    hideRevisions(sql, "enwiki", [103, 104, 106], EVERYTHING, "forget"),
};

for (const [way, hideAll] of Object.entries(WAYS)) {
  Deno.test(`what ${way} hides is in no table, and alerts and counts stay as they were`, async () => {
    const events = crowd();
    await using db = await storeWithSecrets(events);
    await hideAll(db.sql);
    assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);
    assert.deepEqual(await judge(db.sql), db.before);

    await replayEvents(db.sql, events);
    await db.reject();
    assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);

    // After retention, the same edits are new again, and the alert is judged from nothing.
    await db.sql`truncate wm_edit, wm_minute, wm_hour, wm_day, wm_spike`;
    await replayEvents(db.sql, events);
    assert.deepEqual(await judge(db.sql), db.before);
    assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);
  });
}

Deno.test("an alert and its quotes lose what is hidden after retention has removed the edits", async () => {
  await using db = await storeWithSecrets(crowd());
  await db.sql`truncate wm_edit, wm_ranking cascade`;
  await replayEvents(db.sql, [hide(30, [103, 106], 7)]);
  assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);
  assert.deepEqual(await tablesHolding(db.sql, "Person"), ["wm_spike"]);
  await replayEvents(db.sql, [logged(40, "delete/delete")]);
  assert.deepEqual(await tablesHolding(db.sql, "Person"), []);
});

Deno.test("only the parts that were named are hidden, and text is shown again as the latest entry says", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  await replayEvents(sql, [
    hide(31, [103], 4),
    hide(30, [104], 2),
    logged(29, "delete/delete_redir"),
  ]);
  await replayEvents(sql, [...crowd(), hide(30, [103, 105], 1)]);
  const [named, summarised, other] =
    await sql`select * from wm_edit where rev_new between 103 and 105 order by rev_new`;
  assert.match(named.user_text, /^hidden#[\da-f]{12}$/);
  assert.deepEqual([named.comment, named.raw.user], [
    "SECRET-SUMMARY",
    named.user_text,
  ]);
  assert.deepEqual(
    [summarised.comment, summarised.user_text, other.user_text],
    [null, "Twice", "Twice"],
  );
  const hiddenTexts = async () =>
    (await sql`select rev_id from wm_hidden_revision where text_hidden order by 1`)
      .map((row) => row.rev_id);
  assert.deepEqual(await hiddenTexts(), [105]);

  await hideRevisions(sql, "enwiki", [110], EVERYTHING, "forget");
  await replayEvents(sql, [logged(40, "delete/delete")]);
  assert.equal((await hiddenTexts()).length, 18);
  await replayEvents(sql, [logged(50, "delete/restore")]);
  assert.deepEqual(await hiddenTexts(), [105, 110]);
});
