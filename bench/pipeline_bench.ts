import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createParser } from "eventsource-parser";
import { readLatestPosition } from "../db/edits/changes.ts";
import { filterEvent } from "../shared/domain/edit.ts";
import { KafkaWriter } from "../shared/kafka/client.ts";
import { parseSettings } from "../shared/settings/settings.ts";
import { HOUR, MINUTE, SECOND } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { recordOf } from "../bridge/kafka_records.ts";
import { catalogueEntities } from "../simulator/demo/catalogue.ts";
import { eventsBetween } from "../simulator/demo/generator.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { spawnLaunched } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { eventually } from "../testing/eventually.ts";
import { startKafka } from "../testing/kafka.ts";
import { quietStage, resolverFor } from "../testing/stages.ts";
import { longTail } from "./long_tail.ts";
import { type Figure, percentile, report, shareOf } from "./report.ts";

const START = Date.UTC(2026, 2, 1, 12);
const HOURS = 8;
const ROUNDS = Number(Deno.env.get("BENCH_ROUNDS") ?? 3);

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
async function fillTopic(topic: string): Promise<number> {
  const settings = parseSettings(kafkaVariables(topic));
  await using resolver = resolverFor(wikidata);
  await using writer = new KafkaWriter(settings, quietStage());
  const recordFor = async ({ event, article: { model, qid } }) => {
    const placement = resolver.known(model) ??
      await resolver.place(model.title, model.wiki);
    return recordOf({
      ...filterEvent(event),
      placement: { ...placement, page_qid: qid },
    }, settings);
  };
  const seconds = longTail(START, { articlesOnly: true });
  let count = 0;
  for (let time = 0; time < HOURS * HOUR; time += 5 * MINUTE) {
    const edits = Array.from(
      { length: 5 * MINUTE / SECOND },
      () => seconds.next().value,
    ).flat();
    await writer.send(
      await Promise.all(edits.map(recordFor)),
      new AbortController().signal,
    );
    count += edits.length;
  }
  return count;
}

/** Seconds from a tagger's first stored edit until all are stored, and until both detectors have judged them. */
async function consume(db, count: number) {
  await using _tagger = spawnLaunched(["tagger"], {
    DATABASE_URL: db.url,
    ...kafkaVariables("throughput"),
    KAFKA_GROUP_ID: crypto.randomUUID(),
  });
  await eventually(async () => {
    const [{ done }] = await db.sql`
      select (select sum(edits) from wm_day where (country_code, topic) = ('*', 'all')) = ${count}
        and count(*) = 2 as done
      from wm_spike_cursor where position >= (select max(seq) from wm_edit)`;
    if (!done) throw await sleep(200);
  }, 10 * MINUTE);
  const [seconds] = await db.sql`
    select extract(epoch from max(stored_at) - min(stored_at)) as stored,
      extract(epoch from now() - min(stored_at)) as judged
    from wm_edit`;
  return seconds;
}

async function secondsToCopy(db): Promise<number> {
  await using baseline = await testDatabase();
  const rows =
    await (await db.sql`copy (select * from wm_edit order by seq) to stdout`
      .readable()).toArray();
  const all = Buffer.concat(rows);
  const started = performance.now();
  await pipeline(
    Readable.from([all]),
    await baseline.sql`copy wm_edit from stdin`.writable(),
  );
  return (performance.now() - started) / 1000;
}

async function throughput(): Promise<Figure[]> {
  const count = await fillTopic("throughput");
  const rounds = [];
  while (rounds.length < ROUNDS) {
    await using db = await testDatabase();
    rounds.push({
      ...await consume(db, count),
      copied: await secondsToCopy(db),
    });
  }
  const median = (of) => percentile(rounds.map(of), 50);
  const rate = (stage: string) =>
    Math.round(count / median((round) => round[stage]));
  return [
    { measure: "Bare COPY, rows/s", value: rate("copied") },
    { measure: "Kafka to rows and counts, edits/s", value: rate("stored") },
    {
      measure: "Until their alerts are judged too, edits/s",
      value: rate("judged"),
      target: "20000 as a guide",
      met: rate("judged") >= 20_000,
    },
    shareOf(
      "The same, against COPY",
      median(({ copied, judged }) => copied / judged),
      0.4,
    ),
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
  await using _bridge = spawnLaunched(
    ["bridge", "--since", "2026-03-01T12:00Z"],
    variables,
  );
  await using _tagger = spawnLaunched(["tagger"], variables);
  await using web = spawnLaunched(["web"], variables);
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

await report("Storing from Kafka, on simulated edits", await throughput());
await report("Latency, on simulated edits", await latency());
