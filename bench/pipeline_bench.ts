import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createParser } from "eventsource-parser";
import { StreamPosition } from "../bridge/position.ts";
import { readLatestPosition } from "../db/changes.ts";
import { filterEvent } from "../shared/edit.ts";
import { KafkaWriter } from "../shared/kafka.ts";
import { parseSettings } from "../shared/settings.ts";
import { HOUR, MINUTE } from "../shared/time.ts";
import { sleep } from "../shared/waiting.ts";
import { recordOf } from "../bridge/kafka_records.ts";
import { catalogueEntities } from "../simulator/demo/catalogue.ts";
import { eventsBetween } from "../simulator/demo/generator.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { spawnCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { eventually } from "../testing/eventually.ts";
import { startKafka } from "../testing/kafka.ts";
import { quietStage, resolverFor } from "../testing/stages.ts";
import { type Figure, percentile, report } from "./report.ts";

const START = Date.UTC(2026, 2, 1, 12);
const percent = (ratio: number) => `${Math.round(100 * ratio)}%`;

function fastest(work: () => void): number {
  return Math.min(...Array.from({ length: 7 }, () => {
    const started = performance.now();
    work();
    return performance.now() - started;
  }));
}

function parsing(): Figure[] {
  const lines = Array.from(
    eventsBetween({ seed: 1, from: START, to: START + 30 * MINUTE }),
    (e) => JSON.stringify(e),
  );
  const text = lines.map((line) =>
    `event: message\nid: [{"topic":"eqiad","partition":0}]\ndata: ${line}\n\n`
  ).join("");
  const chunks = Array.from(
    { length: Math.ceil(text.length / 65536) },
    (_, i) => text.slice(i * 65536, (i + 1) * 65536),
  );
  const bare = fastest(() => lines.forEach((line) => JSON.parse(line)));
  const ours = fastest(() => {
    const position = new StreamPosition(null);
    const parser = createParser({
      onEvent({ data }) {
        const event = JSON.parse(data);
        position.pass(event, filterEvent(event).kind === "edit");
      },
    });
    for (const chunk of chunks) parser.feed(chunk);
  });
  return [
    {
      measure: "Bare JSON.parse, events/s",
      value: Math.round(1000 * lines.length / bare),
    },
    {
      measure: "Framing, parsing and filtering, against that",
      value: percent(bare / ours),
      target: "60%",
      met: bare / ours >= 0.6,
    },
  ];
}

await using kafka = await startKafka();
await using wikidata = startWikidata({
  entities: catalogueEntities(),
  requestsPerMinute: Infinity,
});
const kafkaVariables = (topic: string) => ({
  KAFKA_BOOTSTRAP: kafka.bootstrap,
  KAFKA_TOPIC: topic,
  KAFKA_GROUP_ID: topic,
});

/** Writes hours of placed edits to a topic, and returns their number. */
async function fillTopic(topic: string, hours: number): Promise<number> {
  const settings = parseSettings(kafkaVariables(topic));
  await using resolver = resolverFor(wikidata);
  await using writer = new KafkaWriter(settings, quietStage());
  let count = 0;
  for (let from = START; from < START + hours * HOUR; from += HOUR) {
    const edits = [
      ...eventsBetween({ seed: 1, from, to: from + HOUR, articlesOnly: true }),
    ].map(filterEvent);
    const records = await Promise.all(
      edits.map(async ({ edit, event }) =>
        recordOf({
          edit,
          event,
          placement: resolver.known(edit) ??
            await resolver.place(edit.title, edit.wiki),
        }, settings)
      ),
    );
    await writer.send(records, new AbortController().signal);
    count += records.length;
  }
  return count;
}

async function throughput(): Promise<Figure[]> {
  const count = await fillTopic("throughput", 4);
  await using db = await testDatabase();
  await using _tagger = spawnCli(["tagger"], {
    DATABASE_URL: db.url,
    ...kafkaVariables("throughput"),
  });
  await eventually(async () => {
    const [{ stored }] = await db
      .sql`select sum(edits) as stored from wm_day where (country_code, topic) = ('*', 'all')`;
    const [detector] = await db
      .sql`select position from wm_spike_cursor where detector = 'pages'`;
    const [{ last }] = await db.sql`select max(seq) as last from wm_edit`;
    if (stored !== count || !(detector?.position >= last)) {
      throw await sleep(200);
    }
  }, 10 * MINUTE);
  const [{ seconds }] = await db
    .sql`select extract(epoch from now() - min(stored_at)) as seconds from wm_edit`;

  await using baseline = await testDatabase();
  const rows =
    await (await db.sql`copy (select * from wm_edit order by seq) to stdout`
      .readable()).toArray();
  const started = performance.now();
  await pipeline(
    Readable.from([Buffer.concat(rows)]),
    await baseline.sql`copy wm_edit from stdin`.writable(),
  );
  const copySeconds = (performance.now() - started) / 1000;
  return [
    { measure: "Bare COPY, rows/s", value: Math.round(count / copySeconds) },
    {
      measure: "Kafka to rows, counts and alerts, edits/s",
      value: Math.round(count / seconds),
      target: "20000 as a guide",
      met: count / seconds >= 20_000,
    },
    {
      measure: "The same, against COPY",
      value: percent(copySeconds / seconds),
      target: "50%",
      met: copySeconds / seconds >= 0.5,
    },
  ];
}

async function latency(): Promise<Figure[]> {
  await using db = await testDatabase();
  await using stream = startStream();
  const variables = {
    DATABASE_URL: db.url,
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
    ...kafkaVariables("latency"),
  };
  await using _bridge = spawnCli(
    ["bridge", "--since", "2026-03-01T12:00Z"],
    variables,
  );
  await using _tagger = spawnCli(["tagger"], variables);
  await using web = spawnCli(["web"], variables);
  const secondsOfTraffic = (
    first: number,
    count: number,
  ) => [
    ...eventsBetween({
      seed: 1,
      from: START + first * 1000,
      to: START + (first + count) * 1000,
    }),
  ];

  // Only articles that this warm-up has had answered are timed.
  const warmUp = secondsOfTraffic(0, 1800);
  for (const event of warmUp) stream.publish(event);
  const warmed = warmUp.filter((event) => filterEvent(event).edit).length;
  await eventually(async () => {
    if (
      (await db.sql`select from wm_edit where lookup <> 'pending'`).length <
        warmed
    ) throw await sleep(500);
  }, 5 * MINUTE);
  await sleep(3000);
  const known = new Set(
    (await db
      .sql`select distinct wiki || title as page from wm_edit where lookup = 'done'`)
      .map((row) => row.page),
  );

  const sentAt = new Map<string, number>();
  const delays: number[] = [];
  const parser = createParser({
    onEvent({ event, data }) {
      const sent = event === "edit" && sentAt.get(JSON.parse(data).meta_id);
      if (sent) delays.push(performance.now() - sent);
    },
  });
  const headers = { "last-event-id": `${await readLatestPosition(db.sql)}` };
  const response = await fetch(`${await web.address()}/api/stream`, {
    headers,
  });
  response.body.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: parser.feed }),
  ).catch(() => {});

  const ticks = Array.from(
    { length: 1000 },
    (_, i) => secondsOfTraffic(1800 + 2 * i, 2),
  );
  const started = performance.now();
  for (const [i, events] of ticks.entries()) {
    await sleep(Math.max(0, started + i * 20 - performance.now()));
    for (const event of events) {
      if (known.has(event.wiki + event.title) && filterEvent(event).edit) {
        sentAt.set(event.meta.id, performance.now());
      }
    }
    stream.publish(...events);
  }
  await eventually(() => {
    if (delays.length < sentAt.size) {
      throw new Error(`${sentAt.size - delays.length} edits never arrived`);
    }
  });
  const p99 = Math.round(percentile(delays, 99));
  return [
    {
      measure: "Stream to SSE through Kafka at 100 times live, median ms",
      value: Math.round(percentile(delays, 50)),
    },
    { measure: "The same, p99 ms", value: p99, target: "500", met: p99 < 500 },
  ];
}

await report("Reading the stream, on simulated events", parsing());
await report("Storing from Kafka, on simulated edits", await throughput());
await report("Latency, on simulated edits", await latency());
