import assert from "node:assert/strict";
import { parquetWriteBuffer } from "hyparquet-writer";
import { filterEvent } from "../../shared/domain/edit.ts";
import { logEventOf } from "../../shared/domain/log_event.ts";
import { writeParquet } from "../../shared/files/parquet.ts";
import { testDatabase } from "../../testing/database.ts";
import { replayEvents } from "../../testing/log_events.ts";
import { readRecording } from "./read.ts";

async function eventsIn(content) {
  const path = await Deno.makeTempFile();
  try {
    await Deno.writeFile(
      path,
      typeof content === "string"
        ? new TextEncoder().encode(content)
        : new Uint8Array(content),
    );
    return (await Array.fromAsync(readRecording(path))).flat().map((record) =>
      record.event
    );
  } finally {
    await Deno.remove(path);
  }
}

const lines = (records) =>
  records.map((record) => JSON.stringify(record)).join("\n");

function change(kind, second, { page, revision, prior_state } = {}) {
  return {
    page_change_kind: kind,
    dt: `2026-03-01T12:00:${second}Z`,
    wiki_id: "enwiki",
    meta: {
      id: `id-${second}`,
      dt: "2026-03-01T12:05:00Z",
      domain: "en.wikipedia.org",
    },
    page: {
      page_title: "Old_name",
      namespace_id: 0,
      is_redirect: false,
      wikibase_item_id: "Q5",
      ...page,
    },
    performer: { user_text: "Ann", is_bot: second === 11 },
    revision: {
      rev_id: second,
      rev_size: 100 + second,
      comment: "Words",
      ...revision,
    },
    prior_state,
  };
}

Deno.test("page changes give edits with their items and reverts, and moves and hidings", async () => {
  const page = { page_title: "New_name" };
  const events = await eventsIn(lines([
    change("create", 10),
    change("edit", 11, {
      revision: {
        rev_parent_id: 10,
        revert: { method: "rollback", is_exact: true },
      },
      prior_state: { revision: { rev_size: 120 } },
    }),
    change("move", 12, {
      page,
      prior_state: { page: { page_title: "Old_name" } },
    }),
    change("visibility_change", 13, {
      page,
      revision: {
        rev_id: 11,
        is_comment_visible: false,
        is_editor_visible: true,
      },
    }),
  ]));
  await using db = await testDatabase();
  const { stored, reasons } = await replayEvents(db.sql, events);
  assert.deepEqual([stored, reasons], [2, { "not-an-edit": 2 }]);
  assert.deepEqual([
    ...await db.sql`
      select meta_id, dt, type, title, page_qid, user_text, bot, comment, added - removed, purpose
      from wm_edit order by dt`.values(),
  ], [
    [
      "rev:enwiki:10",
      new Date("2026-03-01T12:00:10Z"),
      "new",
      "New name",
      "Q5",
      "Ann",
      false,
      "Words",
      110,
      null,
    ],
    [
      "rev:enwiki:11",
      new Date("2026-03-01T12:00:11Z"),
      "edit",
      "New name",
      "Q5",
      "Ann",
      true,
      null,
      -9,
      "rollback",
    ],
  ]);
});

Deno.test("deletions, drafts and hidings are read from each stream and from tables", async () => {
  const meta = {
    dt: "2026-03-01T12:00:00Z",
    stream: "mediawiki.revision-visibility-change",
  };
  const events = await eventsIn(lines([
    change("delete", 10),
    change("delete", 11, { page: { is_redirect: true } }),
    change("undelete", 12),
    change("move", 13, {
      prior_state: { page: { page_title: "Draft:A", namespace_id: 118 } },
    }),
    {
      meta,
      database: "enwiki",
      page_title: "A",
      page_namespace: 0,
      rev_id: 4,
      visibility: { text: false, user: true, comment: true },
    },
  ]));
  events.push(
    ...await eventsIn(
      `wiki\ttitle\ttimestamp\ttype\tlog_type\tlog_action\tlog_params\nenwiki\tA\t1772366400\tlog\tmove\tmove\t{'target': 'B'}`,
    ),
    ...await eventsIn(
      `wiki,title,timestamp,type,log_type,log_action,log_params.ids,log_params.nfield\nenwiki,A,1772366400,log,delete,revision,['4'],2.0`,
    ),
  );
  assert.deepEqual(
    events.map(logEventOf).map((entry) =>
      entry && [entry.action, entry.title, entry.target, entry.details]
    ),
    [
      ["delete", "Old name", null, {}],
      null,
      ["restore", "Old name", null, {}],
      ["move", "Draft:A", "Old name", { from_namespace: 118 }],
      ["hide", "A", null, {
        revisions: [4],
        hidden: { text: true, comment: false, user: false },
      }],
      ["move", "A", "B", {}],
      ["hide", "A", null, {
        revisions: [4],
        hidden: { text: false, comment: true, user: false },
      }],
    ],
  );
});

Deno.test("a created revision without a parent is a new article", async () => {
  const meta = {
    dt: "2026-03-01T12:00:00Z",
    stream: "mediawiki.revision-create",
  };
  const revision = {
    meta,
    database: "enwiki",
    page_title: "A",
    page_namespace: 0,
    rev_id: 2,
    rev_len: 50,
  };
  const events = await eventsIn(
    lines([revision, { ...revision, rev_parent_id: 0 }, {
      ...revision,
      rev_parent_id: 1,
    }]),
  );
  assert.deepEqual(events.map((event) => event.type), ["new", "new", "edit"]);
});

Deno.test("Parquet is read as a table is, and refused for the columns that it lacks", async () => {
  const row = {
    wiki: "dewiki",
    title: "Bönn",
    dt: "2026-03-01T12:00:00.000Z",
    user_text: "Ann",
    rev_new: 7,
    bot: true,
  };
  const types = {
    wiki: "text",
    title: "text",
    dt: "time",
    user_text: "text",
    rev_new: "integer",
    bot: "boolean",
  };
  const [{ edit }] = (await eventsIn(writeParquet([row], types))).map(
    filterEvent,
  );
  assert.deepEqual({ ...edit, ...row }, edit);
  await assert.rejects(
    eventsIn(
      parquetWriteBuffer({ columnData: [{ name: "close", data: [1] }] }),
    ),
    /lacks a title and a time column.*its columns are "close"/,
  );
});

Deno.test("a time that a spreadsheet rounded is refused as such, and one with all its digits is read", async () => {
  const table = (time) => `wiki;title;timestamp\nenwiki;A;${time}`;
  for (const time of ["1.36719E+12", "1,36719E+09"]) {
    await assert.rejects(
      eventsIn(table(time)),
      /line 2: its time "1.36719E\+\d\d" has been rounded/,
    );
  }
  const [{ meta }] = await eventsIn(table("1.367190001E+09"));
  assert.equal(meta.dt, "2013-04-28T23:00:01.000Z");
});
