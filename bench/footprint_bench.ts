// Reads /proc, so it runs on Linux only.
import { MINUTE } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { catalogueEntities } from "../simulator/demo/catalogue.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { scratchFolder, spawnCli } from "../testing/cli.ts";
import { eventually } from "../testing/eventually.ts";
import { entityOf, longTail } from "./long_tail.ts";
import { percentile, report } from "./report.ts";
import { cpuOf, memoryOf } from "./usage.ts";

const EVENTS = Number(Deno.env.get("BENCH_EVENTS") ?? 10_000_000);
const START = Date.UTC(2026, 2, 1);
const [SETTLING_SECONDS, IDLE_SECONDS] = [20, 60];

using folder = scratchFolder();
await using stream = startStream();
await using wikidata = startWikidata({
  entities: catalogueEntities(),
  requestsPerMinute: Infinity,
});
const variables = {
  EDITWIRE_DATA_DIR: folder.path,
  WIKI_STREAM_URL: stream.url,
  WIKIDATA_API_URL: wikidata.url,
};

async function serve() {
  const started = performance.now();
  const process = spawnCli(["start", "--since", "2026-03-01"], variables);
  const address = await process.address();
  await (await fetch(address)).text();
  return Object.assign(process, {
    address,
    seconds: (performance.now() - started) / 1000,
  });
}

const first = await serve();
await first.stop();
await using start = await serve();

await sleep(SETTLING_SECONDS * 1000);
const before = cpuOf(start.pid).own;
await sleep(IDLE_SECONDS * 1000);
const idle = 100 * (cpuOf(start.pid).own - before) / IDLE_SECONDS;

const memory: number[] = [];
let published = 0;
const seconds = longTail(START);
const loadStarted = performance.now();
while (published < EVENTS) {
  const events = Array.from({ length: 600 }, () => seconds.next().value).flat();
  await eventually(async () => {
    const metrics = await (await fetch(`${start.address}/metrics`)).text();
    const seen = Number(
      /^editwire_events_seen_total\S* (\d+)/m.exec(metrics)?.[1] ?? 0,
    );
    if (seen < published - 50_000) throw await sleep(200);
  }, 5 * MINUTE);
  for (const { event, article } of events) {
    if (article) wikidata.add(entityOf(article));
    stream.publish(event);
  }
  published += events.length;
  memory.push(memoryOf(start.pid).now / 1024);
}
const rate = 1000 * published / (performance.now() - loadStarted);
const quarter = (n: number) =>
  percentile(
    memory.slice(memory.length * (n - 1) / 4, memory.length * n / 4),
    50,
  );
const [peak, growth] = [Math.max(...memory), quarter(4) / quarter(2)];

await report("start, on simulated edits", [
  {
    measure: "First page from an empty folder, s",
    value: first.seconds.toFixed(1),
  },
  {
    measure: "First page when the store exists, s",
    value: start.seconds.toFixed(1),
    target: "3",
    met: start.seconds <= 3,
  },
  {
    measure: "Idle, % of a core",
    value: idle.toFixed(2),
    target: "1",
    met: idle < 1,
  },
  { measure: "Catching up, events/s", value: Math.round(rate) },
  {
    measure: `Peak memory over ${published} events, MB`,
    value: Math.round(peak),
    target: "300",
    met: peak < 300,
  },
  {
    measure: "Memory in the last quarter against the second",
    value: growth.toFixed(2),
    target: "1.10",
    met: growth <= 1.1,
  },
]);
