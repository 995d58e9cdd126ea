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

Deno.test("a datacentre that has gone quiet stops holding the position back", () => {
  const busy = Array(5000).fill(["20:00:00", { topic: "codfw" }]);
  assert.deepEqual(
    positionAfter([["12:00:00", { topic: "eqiad" }], ...busy]).checkpoint(),
    at("19:59:30"),
  );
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
