import assert from "node:assert/strict";
import { createParser } from "eventsource-parser";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { statusOf } from "../testing/responses.ts";
import { startStream } from "./stream.ts";

const at = (second) => `2026-03-01T12:00:0${second}.000Z`;
const events = [1, 2, 2, 3].map((second, index) =>
  anEvent({ dt: at(second), title: `東京 ${index}` })
);
const ALL = `?since=${at(0)}`;

function open(stream, query = "", headers = {}) {
  return fetch(stream.url + query, {
    headers: { "user-agent": "Test/1.0", ...headers },
  });
}

async function read(attempt) {
  const text = await (await attempt).text();
  const frames = [];
  createParser({ onEvent: (frame) => frames.push(frame) }).feed(text);
  return { text, frames, data: frames.map(({ data }) => JSON.parse(data)) };
}

Deno.test("since starts at the first event at or after it, and a cut leaves half a frame", async () => {
  await using stream = startStream({ events });
  Object.assign(stream.faults, { cutAfterEvents: 2, chunkBytes: 2 });
  const { text, data } = await read(open(stream, `?since=${at(2)}`));
  assert.deepEqual(data, events.slice(1, 3));
  assert.match(text, /^:ok\n\n[^]*\ndata: \{[^\n]*$/);
  assert.equal(stream.connections[0].since, at(2));
});

Deno.test("epoch milliseconds replay everything retained", async () => {
  await using stream = startStream({ events, retainedEvents: 3 });
  stream.faults.cutAfterEvents = 3;
  const { data } = await read(open(stream, `?since=${Date.parse(at(3))}`));
  assert.deepEqual(data, events.slice(1));
});

Deno.test("Last-Event-ID overrides since and skips the rest of its millisecond", async () => {
  await using stream = startStream({ events });
  stream.faults.cutAfterEvents = 2;
  const { frames } = await read(open(stream, ALL));
  stream.faults.cutAfterEvents = 1;
  const resumed = open(stream, ALL, { "last-event-id": frames[1].id });
  assert.deepEqual((await read(resumed)).data, [events[3]]);
});

Deno.test("without since only new events arrive, strings as they are, until an error event", async () => {
  await using stream = startStream({ events });
  stream.faults.errorAfterEvents = 1;
  const response = await open(stream);
  stream.publish("[1,\n2]");
  const { frames } = await read(response);
  assert.deepEqual(frames.map(({ event }) => event), ["message", "error"]);
  assert.equal(frames[0].data, "[1,\n2]");
});

Deno.test("a silent connection sends nothing and ends at its time limit", async () => {
  await using stream = startStream({ events, connectionMs: 50 });
  stream.faults.silent = true;
  assert.deepEqual((await read(open(stream, ALL))).frames, []);
});

Deno.test("a third connection is refused until one closes, and cut ends the others", async () => {
  await using stream = startStream();
  const [first, second] = [await open(stream), await open(stream)];
  assert.equal(await statusOf(open(stream)), 429);
  await first.body.cancel();
  await eventually(async () => assert.equal(await statusOf(open(stream)), 200));
  stream.cut();
  assert.deepEqual((await read(second)).frames, []);
});

Deno.test("default agents, unreadable positions and planned refusals get their statuses", async () => {
  await using stream = startStream();
  assert.equal(await statusOf(fetch(stream.url)), 403);
  assert.equal(await statusOf(open(stream, "?since=yesterday")), 400);
  assert.equal(await statusOf(open(stream, "", { "last-event-id": "7" })), 400);
  Object.assign(stream.faults, { refuseNext: [503], retryAfterSeconds: 7 });
  const refused = await open(stream);
  assert.equal(refused.headers.get("retry-after"), "7");
  assert.equal(await statusOf(refused), 503);
});
