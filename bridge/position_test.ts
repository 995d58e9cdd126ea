import assert from "node:assert/strict";
import { StreamPosition } from "./position.ts";

const at = (clock) => new Date(`2026-03-01T${clock}Z`);

function positionAfter(events, start = null) {
  const position = new StreamPosition(start);
  for (const [clock, meta] of events) {
    position.pass({ meta: { dt: at(clock).toISOString(), ...meta } }, true);
  }
  return position;
}

Deno.test("the checkpoint is 30 s behind the oldest unfinished edit, or else the newest event", () => {
  const position = positionAfter([["12:00:00"], ["12:10:00"]]);
  assert.deepEqual(position.checkpoint(), at("12:09:30"));
  assert.deepEqual(
    position.checkpoint(at("12:00:00").getTime()),
    at("11:59:30"),
  );
});

Deno.test("late edits widen the overlap", () => {
  assert.deepEqual(
    positionAfter([["12:10:00"], ["12:09:00"]]).checkpoint(),
    at("12:08:30"),
  );
});

Deno.test("a canary, a future date or a faster datacentre does not pull the position ahead", () => {
  const position = positionAfter([
    ["12:00:00", { topic: "eqiad" }],
    ["20:00:00", { topic: "codfw" }],
    ["23:00:00", { topic: "eqiad", domain: "canary" }],
    ["12:00:00", { topic: "eqiad", dt: "2099-01-01T00:00:00Z" }],
  ]);
  assert.deepEqual(position.checkpoint(), at("11:59:30"));
});

const fromCodfw = (count) =>
  Array(count).fill(["20:00:00", { topic: "codfw" }]);

Deno.test("a datacentre holds the position back through the other's turn, and not once it has gone quiet", () => {
  const after = (count) =>
    positionAfter([["12:00:00", { topic: "eqiad" }], ...fromCodfw(count)])
      .checkpoint();
  assert.deepEqual(after(16_000), at("11:59:30"));
  assert.deepEqual(after(40_000), at("19:59:30"));
});

Deno.test("a connection that starts in the later datacentre waits for the earlier one", () => {
  const start = at("12:00:00");
  const waiting = positionAfter(fromCodfw(16_000), start);
  assert.deepEqual([waiting.checkpoint(), waiting.reconnect()], [start, start]);
  const filled = positionAfter([
    ...fromCodfw(16_000),
    ["12:00:01", { topic: "eqiad" }],
    ["12:05:00", { topic: "eqiad" }],
  ], start);
  assert.deepEqual(filled.checkpoint(), at("12:04:30"));
  assert.equal(waiting.gaps.size + filled.gaps.size, 0);
});

Deno.test("what no datacentre fills is a gap, up to the earliest event of either", () => {
  const start = at("12:00:00");
  const events = [...fromCodfw(10), ["15:00:00", { topic: "eqiad" }]];
  const gap = { started_at: start, ended_at: at("15:00:00") };
  const busy = positionAfter([...events, ...fromCodfw(40_000)], start);
  assert.deepEqual([[...busy.gaps], busy.checkpoint()], [
    [gap],
    at("19:59:30"),
  ]);

  const silent = positionAfter(events, start);
  silent.awaitingSince = Date.now() - 5000;
  silent.noteSilence();
  assert.deepEqual([[...silent.gaps], silent.checkpoint()], [[gap], start]);
});

Deno.test("the position never falls before the start that was asked for", () => {
  assert.deepEqual(
    positionAfter([], at("12:00:00")).reconnect(),
    at("12:00:00"),
  );
  assert.deepEqual(
    positionAfter([["12:00:10"]], at("12:00:00")).reconnect(),
    at("12:00:00"),
  );
});
