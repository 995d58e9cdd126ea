import assert from "node:assert/strict";
import { testDatabase } from "../../testing/database.ts";
import { anEvent } from "../../testing/edits.ts";
import {
  minute,
  replayEvents,
  tablesHolding,
} from "../../testing/log_events.ts";
import { storeAndDetect } from "../../testing/spikes.ts";

let revision = 1000;
const edit = (title, at, fields = {}) =>
  anEvent({
    title,
    dt: minute(at),
    user: `Person ${++revision}`,
    comment: "update",
    revision: { new: revision },
    length: { old: 100, new: 140 },
    ...fields,
  });
const edits = (title, from, count, every) =>
  Array.from(
    { length: count },
    (_, index) => edit(title, from + index * every),
  );
const logged = (title, at, action, log_params = [], namespace = 0) => {
  const [log_type, log_action] = action.split("/");
  return anEvent({
    title,
    dt: minute(at),
    type: "log",
    namespace,
    log_type,
    log_action,
    log_params,
  });
};
const protection = (title, at, type) =>
  logged(title, at, "protect/protect", {
    details: [{ type, level: "sysop", expiry: "infinite" }],
  });

async function replayAndDetect(sql, events) {
  await replayEvents(sql, events);
  return await storeAndDetect(sql, []);
}

Deno.test("a renamed article keeps its one alert, which shows the move and a later deletion", async () => {
  const steps = [
    [edit("Accident", 0, { type: "new" }), ...edits("Accident", 2, 6, 2)],
    [logged("Accident", 20, "move/move", { target: "Collapse" })],
    edits("Collapse", 21, 6, 1),
    [logged("Collapse", 40, "move/move", { target: "Bridge collapse" })],
  ];
  await using db = await testDatabase();
  const [raised] = await replayAndDetect(db.sql, steps[0]);
  let alerts = [];
  for (const step of steps.slice(1)) {
    alerts = await replayAndDetect(db.sql, step);
  }
  assert.deepEqual(
    alerts.map((
      a,
    ) => [
      a.id,
      a.title,
      a.editors,
      a.evidence.pages.map((page) => page.title),
    ]),
    [[raised.id, "Bridge collapse", 13, ["Bridge collapse"]]],
  );
  await using other = await testDatabase();
  assert.deepEqual(await replayAndDetect(other.sql, steps.flat()), alerts);

  const [deleted] = await replayAndDetect(db.sql, [
    logged("Bridge collapse", 600, "delete/delete"),
  ]);
  assert.deepEqual(
    deleted.evidence.log.map((
      { action, title, target },
    ) => [action, title, target]),
    [
      ["move", "Accident", "Collapse"],
      ["move", "Collapse", "Bridge collapse"],
      ["delete", "Bridge collapse", null],
    ],
  );
  assert.deepEqual([deleted.id, deleted.editors], [raised.id, 13]);
});

Deno.test("a published draft is a new article, and protection stands for people kept out", async () => {
  await using db = await testDatabase();
  const month = 30 * 1440;
  const titles = ["Open", "Protected", "Not to be moved"];
  const early = await replayAndDetect(db.sql, [
    edit("Elsewhere", -month),
    logged("Draft:Flood", 0, "move/move", { target: "Flood" }, 118),
    ...edits("Flood", 1, 5, 9),
    ...edits("Old flood", 1, 5, 9),
    ...titles.flatMap((title) => edits(title, 0, 9, 90)),
  ]);
  assert.deepEqual(early.map((a) => [a.title, a.evidence.new_article]), [[
    "Flood",
    true,
  ]]);
  const [, ...later] = await replayAndDetect(db.sql, [
    protection("Protected", 800, "edit"),
    protection("Not to be moved", 800, "move"),
  ]);
  assert.deepEqual(
    later.map((
      a,
    ) => [
      a.title,
      a.pace,
      a.detected_at.toISOString(),
      a.evidence.log[0].level,
    ]),
    [["Protected", "building", minute(800), "sysop"]],
  );
});

Deno.test("hiding names and summaries changes no alert's figures", async () => {
  await using db = await testDatabase();
  const hidden = [
    edit("Quake", 3.2, { user: "Twice" }),
    edit("Quake", 4.2, { user: "2001:DB8:1:2:AB:CD:EF:1" }),
    edit("Quake", 5.2, { user: "SECRET", comment: "rv vandalism SECRET" }),
  ];
  const figures = (alerts) =>
    alerts.map(({ evidence, ...alert }) => [alert, evidence.series]);
  const before = await replayAndDetect(db.sql, [
    ...edits("Quake", 0, 8, 1),
    ...hidden,
    edit("Quake", 6.2, { user: "Twice" }),
    edit("Quake", 6.4, { user: "2001:DB8:1:2:AB:CD:EF:2" }),
  ]);
  await replayEvents(db.sql, [
    logged("Quake", 30, "delete/revision", {
      type: "revision",
      ids: hidden.map((event) => event.revision.new),
      nfield: 7,
    }),
  ]);
  await db.sql`update wm_spike_cursor set position = 0`;
  assert.equal(before.length, 1);
  assert.deepEqual(figures(await storeAndDetect(db.sql, [])), figures(before));
  assert.deepEqual(await tablesHolding(db.sql, "SECRET"), []);
});
