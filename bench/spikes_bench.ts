// Alerts on simulated traffic and on real histories. SPIKES_BENCH=all adds three other kinds of traffic.
import { existsSync } from "node:fs";
import type { Sql } from "../db/postgres/connect.ts";
import { writeEdits } from "../db/edits/writes.ts";
import { readSpikes } from "../db/spikes/reads.ts";
import { HOUR } from "../shared/time/time.ts";
import { detectSpikes } from "../signals/spikes/detector.ts";
import { rowOf } from "../simulator/traffic/rows.ts";
import { scoreAlerts } from "../simulator/traffic/scoring.ts";
import { simulateTraffic, type Traffic } from "../simulator/traffic/traffic.ts";
import {
  quickSuccession,
  threeDeviations,
} from "../simulator/traffic/usual_rules.ts";
import { runCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { realFile } from "../testing/real_data.ts";
import { atMost, type Figure, report } from "./report.ts";

const USUAL: Traffic = {
  seed: 1,
  days: 10,
  visitsPerMinute: 10,
  articles: 300_000,
  popularity: 0.7,
  rhythm: 0.4,
  followers: 0.1,
};
const OTHERS: Record<string, Partial<Traffic>> = {
  "thin and flat": { seed: 2, visitsPerMinute: 3, rhythm: 0, articles: 20_000 },
  "steep and bursty": {
    seed: 3,
    popularity: 0.95,
    rhythm: 0.7,
    followers: 0.2,
  },
  "four times as busy": {
    seed: 4,
    days: 5,
    visitsPerMinute: 40,
    articles: 2_000_000,
  },
};

const CRASHES = [
  "Air France Flight 447",
  "Air France Flight 358",
  "Lokomotiv Yaroslavl plane crash",
  "Turkish Airlines Flight 1951",
  "Afriqiyah Airways Flight 771",
  "Caspian Airlines Flight 7908",
  "British Airways Flight 38",
  "Gol Transportes Aéreos Flight 1907",
  "Adam Air Flight 574",
  "Manx2 Flight 7100",
  "Ethiopian Airlines Flight 409",
  "Garuda Indonesia Flight 200",
  "FedEx Express Flight 80",
];
const CONTROLS = ["Pierogi", "Nikolai Gogol", "Hainan Island incident"];

const allSpikes = (sql: Sql) => readSpikes(sql, { limit: 100_000 });

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

function share(
  measure: string,
  { found, stories }: { found: number; stories: number },
  target?: number,
): Figure {
  const figure = { measure, value: `${found} of ${stories}` };
  return target
    ? { ...figure, target: `${target}%`, met: 100 * found >= target * stories }
    : figure;
}

async function simulated(name: string, traffic: Traffic): Promise<void> {
  const { edits, labels } = simulateTraffic(traffic);
  await using db = await testDatabase();
  const loading = await seconds(async () => {
    for (let from = 0; from < edits.length; from += 5000) {
      const batch = edits.slice(from, from + 5000);
      await writeEdits(
        db.sql,
        batch.map((edit, index) => rowOf(edit, from + index)),
      );
    }
  });
  const { signal } = new AbortController();
  const detecting = await seconds(() =>
    detectSpikes({ sql: db.sql, sensitivity: 1, signal })
  );
  const ours = scoreAlerts(
    (await allSpikes(db.sql)).map((
      { kind, title, country_code, detected_at },
    ) => ({
      kind,
      subject: kind === "region" ? country_code ?? "" : title,
      time: +detected_at,
    })),
    labels,
  );
  const quick = scoreAlerts(quickSuccession(edits), labels);
  const deviations = scoreAlerts(threeDeviations(edits), labels);
  const daily = ({ falseAlerts }: typeof ours) =>
    falseAlerts.length / traffic.days;
  await report(`Alerts on ${edits.length} simulated edits (${name})`, [
    share("page stories within 30 minutes", ours.page, 95),
    atMost("median minutes to a page alert", ours.page.medianMinutes, 3),
    share("regional stories within 30 minutes", ours.region, 90),
    share("disputes", ours.dispute),
    atMost("false alerts a day", daily(ours), 1),
    share("five quick edits: page stories", quick.page),
    { measure: "five quick edits: false alerts a day", value: daily(quick) },
    share("three deviations: regional stories", deviations.region),
    {
      measure: "three deviations: false alerts a day",
      value: daily(deviations),
    },
    atMost("time to detect, over time to store", detecting / loading, 1),
  ]);
}

async function replayed(files: string[]) {
  await using db = await testDatabase();
  const { code, stderr } = await runCli([
    "replay",
    "--offline",
    ...files.map(realFile),
  ], { DATABASE_URL: db.url });
  if (code !== 0) throw new Error(stderr);
  return (await allSpikes(db.sql)).reverse();
}

async function real(): Promise<void> {
  const alerts = await replayed(
    ["aviation-accidents", "long-lived-articles", "volcanic-events"].map((
      name,
    ) => `histories/enwiki-${name}.csv`),
  );
  const inTime = alerts.filter(({ title, evidence, started_at, detected_at }) =>
    CRASHES.includes(title) && evidence.new_article &&
    +detected_at - +started_at <= HOUR
  );
  await report("Alerts on real histories", [
    {
      measure: "air crashes within an hour of creation",
      value: `${inTime.length} of ${CRASHES.length}`,
      target: "10",
      met: inTime.length >= 10,
    },
    atMost(
      "alerts on the three controls",
      alerts.filter(({ title }) => CONTROLS.includes(title)).length,
      1,
    ),
    { measure: "alerts in all", value: alerts.length },
  ]);
  const day = await replayed(["stream/2015-09-12-wikiticker-day.jsonl.gz"]);
  await report("Alerts on the sample of 12 September 2015", [
    { measure: "alerts", value: day.length },
    ...day.map(({ title, reason }) => ({ measure: title, value: reason })),
  ]);
}

await simulated("usual", USUAL);
if (Deno.env.get("SPIKES_BENCH") === "all") {
  for (const [name, changes] of Object.entries(OTHERS)) {
    await simulated(name, { ...USUAL, ...changes });
  }
}
if (existsSync(realFile("histories"))) await real();
