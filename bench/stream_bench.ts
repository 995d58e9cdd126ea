// Reads /proc, so it runs on Linux only.
import { writeEdits } from "../db/edits/writes.ts";
import { MINUTE, SECOND } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { spawnCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { anEditRow } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";
import { report } from "./report.ts";
import { memoryOf } from "./usage.ts";

const CLIENTS = 1000;
const [COMMITS, EDITS_A_COMMIT] = [60, 10];
const FLOOD = 60_000;
const STALLED_CLIENTS = 100;

await using db = await testDatabase();

/** Stands between `web` and Postgres, and counts the statements that are executed. */
function countingProxy() {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const url = new URL(db.url);
  const upstream = { hostname: url.hostname, port: Number(url.port) };
  url.port = String(listener.addr.port);
  const proxy = {
    url: url.href,
    statements: 0,
    [Symbol.dispose]: () => listener.close(),
  };
  async function relay(client) {
    const server = await Deno.connect(upstream);
    for (const socket of [client, server]) socket.setNoDelay(true);
    const counter = new TransformStream({
      transform(bytes, output) {
        // The protocol's Execute message, and its simple Query.
        const text = new TextDecoder("latin1").decode(bytes);
        proxy.statements += text.split("E\0\0\0\t").length - 1 +
          Number(text[0] === "Q");
        output.enqueue(bytes);
      },
    });
    await Promise.allSettled([
      client.readable.pipeThrough(counter).pipeTo(server.writable),
      server.readable.pipeTo(client.writable),
    ]);
  }
  (async () => {
    for await (const client of listener) void relay(client);
  })();
  return proxy;
}

/** A client that checks the order of ids, and counts edits. */
async function follow(address, signal) {
  const { body } = await fetch(`${address}/api/stream`, { signal });
  const client = { edits: 0, disordered: 0 };
  (async () => {
    let [rest, last] = ["", 0];
    for await (
      const text of body.pipeThrough(new TextDecoderStream(), { signal })
    ) {
      const events = (rest + text).split("\n\n");
      rest = events.pop();
      for (const event of events) {
        const id = Number(/^event: edit\nid: (\d+)/.exec(event)?.[1]);
        if (!id) continue;
        if (id <= last) client.disordered++;
        last = id;
        client.edits++;
      }
    }
  })().catch(() => {});
  return client;
}

const write = (count) =>
  writeEdits(
    db.sql,
    Array.from({ length: count }, (_, i) =>
      anEditRow({
        title: `Page ${i}`,
        comment: "An edit's summary. ".repeat(4),
      })),
  );

const caughtUp = (clients, edits) =>
  eventually(async () => {
    if (clients.some((client) => client.edits < edits)) throw await sleep(100);
  }, MINUTE).catch(() => {});

const peakMegabytes = (pid) => Math.round(memoryOf(pid).peak / 1024);

using proxy = countingProxy();

async function fanOut(count) {
  await using web = spawnCli(["web"], { DATABASE_URL: proxy.url });
  const address = await web.address();
  const done = new AbortController();
  const clients = [];
  while (clients.length < count) {
    const length = Math.min(count, 50);
    clients.push(
      ...await Promise.all(
        Array.from({ length }, () => follow(address, done.signal)),
      ),
    );
  }
  await sleep(SECOND);
  const before = proxy.statements;
  for (let i = 0; i < COMMITS; i++) {
    await Promise.all([write(EDITS_A_COMMIT), sleep(SECOND / 4)]);
  }
  const edits = COMMITS * EDITS_A_COMMIT;
  await caughtUp(clients, edits);
  const result = {
    statements: proxy.statements - before,
    faulty: clients.filter((c) => c.edits !== edits || c.disordered).length,
    megabytes: peakMegabytes(web.pid),
  };
  done.abort();
  return result;
}

async function flood() {
  await using web = spawnCli(["web"], { DATABASE_URL: db.url });
  const address = await web.address();
  const idle = peakMegabytes(web.pid);
  const done = new AbortController();
  const reader = await follow(address, done.signal);
  const stalled = await Promise.all(
    Array.from(
      { length: STALLED_CLIENTS },
      () => fetch(`${address}/api/stream`, { signal: done.signal }),
    ),
  );
  for (let written = 0; written < FLOOD; written += 2000) await write(2000);
  await caughtUp([reader], FLOOD);
  const result = {
    idle,
    peak: peakMegabytes(web.pid),
    missed: FLOOD - reader.edits,
  };
  await Promise.allSettled(stalled.map(({ body }) => body.cancel()));
  done.abort();
  return result;
}

const [one, many, flooded] = [
  await fanOut(1),
  await fanOut(CLIENTS),
  await flood(),
];
const load = many.statements / one.statements;

await report("/api/stream on one web process, on simulated edits", [
  {
    measure: `Of ${CLIENTS} clients, those that missed or repeated an event`,
    value: many.faulty,
    target: "0",
    met: many.faulty === 0,
  },
  { measure: "Statements for one client", value: one.statements },
  {
    measure: `Statements for ${CLIENTS} clients, against one`,
    value: load.toFixed(2),
    target: "1.10",
    met: load <= 1.1,
  },
  { measure: `Peak memory with ${CLIENTS} clients, MB`, value: many.megabytes },
  { measure: "Peak memory before any client, MB", value: flooded.idle },
  {
    measure:
      `Peak memory over ${FLOOD} edits and ${STALLED_CLIENTS} stalled clients, MB`,
    value: flooded.peak,
    target: "300",
    met: flooded.peak < 300,
  },
  {
    measure: "Edits that a reader missed meanwhile",
    value: flooded.missed,
    target: "0",
    met: flooded.missed === 0,
  },
]);
