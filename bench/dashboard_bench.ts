// BENCH_EDITS sets the size, BENCH_DIR keeps the filled stores, and BENCH_ROUTES is a pattern of routes to time.
import { LOCKS } from "../db/postgres/connect.ts";
import { whileLeading } from "../db/postgres/leader.ts";
import { renewRanking } from "../db/counts/rankings.ts";
import { SUBJECT_RANKINGS } from "../db/counts/trending.ts";
import { printRows } from "../cli/output.ts";

import { parseSettings } from "../shared/settings/settings.ts";
import { runBeside } from "../shared/async/tasks.ts";
import { SECOND } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { seeded } from "../simulator/demo/random.ts";
import { summariseStore } from "../maintenance/summaries.ts";
import { runUpkeep } from "../maintenance/upkeep.ts";
import { scratchFolder, spawnCli } from "../testing/cli.ts";
import { quietStage } from "../testing/stages.ts";
import {
  addressOf,
  drawFor,
  HEAVY_ROUTES,
  ROUTES,
} from "./dashboard_routes.ts";
import { fillUpTo, openFilledStore, thisSecond } from "./dashboard_store.ts";
import { percentile, report } from "./report.ts";

const EDITS = Number(Deno.env.get("BENCH_EDITS") ?? 18_000_000);
const WANTED = new RegExp(Deno.env.get("BENCH_ROUTES") ?? "");
const [DAYS, ROUNDS, HEAVY_EVERY] = [30, 40, 10];
const TARGET = { p95: 100, ratio: 2 };

await using held = new AsyncDisposableStack();
const folder = Deno.env.get("BENCH_DIR") ?? held.use(scratchFolder()).path;

async function prepare(days) {
  const store = held.use(
    await openFilledStore(folder, days, Math.round(EDITS / DAYS)),
  );
  const { sql } = store;
  const never = new AbortController().signal;
  await summariseStore(sql, never);
  // Edits went on meanwhile.
  await fillUpTo(store, thisSecond());
  for (const ranking of Object.values(SUBJECT_RANKINGS)) {
    await renewRanking(sql, ranking, never);
  }
  const web = held.use(spawnCli(["web"], { DATABASE_URL: store.url }));
  const alerts =
    await sql`select id, page_qid from wm_spike order by detected_at`;
  const [{ edits }] =
    await sql`select sum(edits) as edits from wm_day where country_code = '*' and topic = 'all'`;
  return {
    ...store,
    edits,
    alerts,
    // The busiest subjects of all, and those with an alert.
    items: alerts.map((alert, i) =>
      i % 2 ? alert : { page_qid: `Q${1 + i % 40}` }
    ),
    symbols:
      await sql`select symbol, country_code from market_symbol where benchmark order by 1`,
    address: await web.address(),
    times: new Map(),
  };
}

/** Edits keep coming, and upkeep keeps running, as they do under `start`. */
function liveWork(store) {
  const { sql } = store;
  const stage = quietStage();
  const settings = parseSettings({
    EDITWIRE_KEEP_RAW: "forever",
    EDITWIRE_KEEP_NEWS: "forever",
  });
  return [
    async (signal) => {
      for (; !signal.aborted; await sleep(5 * SECOND, signal)) {
        await fillUpTo(store, thisSecond());
      }
    },
    (signal) =>
      whileLeading(
        { sql, lock: LOCKS.upkeep, stage, signal },
        (leading) => runUpkeep({ sql, settings, stage }, leading),
      ),
  ];
}

async function time(store, route, seed) {
  const path = addressOf(route, drawFor(store, seeded(seed)));
  const started = performance.now();
  const response = await fetch(store.address + path);
  const body = await response.text();
  const took = performance.now() - started;
  if (!response.ok) {
    throw new Error(`${path} gave ${response.status}: ${body.slice(0, 300)}`);
  }
  store.times.set(route, [...store.times.get(route) ?? [], took]);
}

const full = await prepare(DAYS);
const tenth = await prepare(DAYS / 10);
const routes = [...ROUTES, ...HEAVY_ROUTES].filter(([name]) =>
  WANTED.test(name)
);

await runBeside(async () => {
  for (let round = 0; round <= ROUNDS; round++) {
    for (const route of routes) {
      if (HEAVY_ROUTES.includes(route) && round % HEAVY_EVERY > 0) continue;
      // In turns, so that both stores meet the same noise.
      for (const store of [tenth, full]) {
        await time(store, route, `${route[0]} ${round}`);
      }
    }
  }
}, [tenth, full].flatMap(liveWork));

const later = (store, route) => store.times.get(route).slice(1);
const overall = (store) =>
  percentile(routes.flatMap((route) => later(store, route)), 95);

await printRows(
  routes.map((route) => ({
    route: route[0],
    first_ms: Math.round(full.times.get(route)[0]),
    median_ms: Math.round(percentile(later(full, route), 50)),
    p95_ms: Math.round(percentile(later(full, route), 95)),
    tenth_median_ms: Math.round(percentile(later(tenth, route), 50)),
    tenth_p95_ms: Math.round(percentile(later(tenth, route), 95)),
  })),
  "table",
);
const missing = routes.filter((route) =>
  percentile(later(full, route), 95) >= TARGET.p95
);
const ratio = overall(full) / overall(tenth);
await report("Pages and API through one web process, on simulated edits", [
  {
    measure: `p95 with ${tenth.edits} edits, ms`,
    value: overall(tenth).toFixed(0),
  },
  {
    measure: `p95 with ${full.edits} edits, ms`,
    value: overall(full).toFixed(0),
    target: String(TARGET.p95),
    met: overall(full) < TARGET.p95,
  },
  {
    measure: "The one against the other",
    value: ratio.toFixed(2),
    target: String(TARGET.ratio),
    met: ratio <= TARGET.ratio,
  },
  {
    measure:
      `Of ${routes.length} kinds of request, those with a p95 over ${TARGET.p95} ms`,
    value: missing.length,
    target: "0",
    met: missing.length === 0,
  },
]);
