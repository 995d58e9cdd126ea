// Also reads a real recording from ../shared/data, when that is there.
import { existsSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { createParser } from "eventsource-parser";
import { StreamPosition } from "../bridge/position.ts";
import { filterEvent } from "../shared/domain/edit.ts";
import { realFile } from "../testing/real_data.ts";
import { longTail } from "./long_tail.ts";
import { type Figure, percentile, report, shareOf } from "./report.ts";

const EVENTS = 40_000;
const CHUNK = 65_536;
const ROUNDS = 21;
const RECORDING = realFile("stream/2021-09-10-sse.txt.gz");

function timed(work: () => void): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}

function measure(kind: string, lines: string[]): Figure[] {
  const text = lines.map((line) =>
    `event: message\nid: [{"topic":"eqiad","partition":0}]\ndata: ${line}\n\n`
  ).join("");
  const chunks = Array.from(
    { length: Math.ceil(text.length / CHUNK) },
    (_, i) => text.slice(i * CHUNK, (i + 1) * CHUNK),
  );
  const read = () => {
    const position = new StreamPosition(null);
    const parser = createParser({
      onEvent({ data }) {
        const event = JSON.parse(data);
        position.pass(event, filterEvent(event).kind === "edit");
      },
    });
    for (const chunk of chunks) parser.feed(chunk);
  };
  // In turns, so that both meet the same noise.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    bare: timed(() => lines.forEach((line) => JSON.parse(line))),
    ours: timed(read),
  }));
  const median = (of) => percentile(rounds.map(of), 50);
  return [
    {
      measure: `Bare JSON.parse of ${kind} events, a second`,
      value: Math.round(1000 * lines.length / median(({ bare }) => bare)),
    },
    shareOf(
      "Framing, parsing and filtering, against that",
      median(({ bare, ours }) => bare / ours),
      0.6,
    ),
  ];
}

function simulated(): string[] {
  return longTail(Date.UTC(2026, 2, 1)).flatMap((second) => second).take(EVENTS)
    .map(({ event }) => JSON.stringify(event)).toArray();
}

function recorded(): string[] {
  const lines: string[] = [];
  createParser({ onEvent: ({ data }) => lines.push(data) })
    .feed(gunzipSync(Deno.readFileSync(RECORDING)).toString());
  return lines;
}

await report("Reading the stream", [
  ...measure("simulated", simulated()),
  ...existsSync(RECORDING) ? measure("recorded", recorded()) : [],
]);
