import assert from "node:assert/strict";
import { logEventOf } from "../../shared/domain/log_event.ts";
import { testDatabase } from "../../testing/database.ts";
import { aLogEvent, anEditRow } from "../../testing/edits.ts";
import { writeLogEvents } from "../log_events/writes.ts";
import { unsettledEdits } from "./unsettled.ts";
import { writeEdits } from "./writes.ts";

Deno.test("a waiting edit that a move brings to a page is found after the page's own were sent", async () => {
  await using db = await testDatabase();
  const { sql } = db;
  const at = (minute) => `2026-03-01T12:0${minute}:00Z`;
  const [early, late] = [["Old", at(0)], ["New", at(2)]].map(([title, dt]) =>
    anEditRow({ title, dt, countries: [], placement: { lookup: "pending" } })
  );
  await writeEdits(sql, [early, late]);
  const waiting = (after) =>
    unsettledEdits(sql, [{
      wiki: "enwiki",
      title: "New",
      states: ["pending"],
      after,
    }], 10);
  const [sent] = await waiting(0);
  assert.equal(sent.meta_id, late.meta_id);

  const move = aLogEvent("move/move", {
    dt: at(1),
    title: "Old",
    log_params: { target: "New" },
  });
  await writeLogEvents(sql, [logEventOf(move)]);
  assert.deepEqual((await waiting(sent.seq)).map(({ meta_id }) => meta_id), [
    early.meta_id,
  ]);
});
