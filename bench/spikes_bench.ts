// Alerts on real histories and on simulated traffic. SPIKES_BENCH=all adds three other kinds of
// traffic; SPIKES_BENCH=real runs only the histories, and SPIKES_BENCH=simulated only the four kinds.
import { existsSync } from "node:fs";
import { scoreAlerts } from "../simulator/traffic/scoring.ts";
import { simulateTraffic, type Traffic } from "../simulator/traffic/traffic.ts";
import {
  quickSuccession,
  threeDeviations,
} from "../simulator/traffic/usual_rules.ts";
import { testDatabase } from "../testing/database.ts";
import { realFile } from "../testing/real_data.ts";
import { measureRealAlerts } from "./real_alerts.ts";
import { atMost, report } from "./report.ts";
import {
  judgeTraffic,
  seconds,
  share,
  storeTraffic,
} from "./simulated_alerts.ts";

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

async function simulated(name: string, traffic: Traffic): Promise<void> {
  const { edits, ...planted } = simulateTraffic(traffic);
  await using db = await testDatabase();
  const loading = await seconds(() => storeTraffic(db.sql, edits));
  const { figures, detecting } = await judgeTraffic(db.sql, planted, {
    days: traffic.days,
    falseAlerts: 1,
  });
  const quick = scoreAlerts(quickSuccession(edits), planted.labels);
  const deviations = scoreAlerts(threeDeviations(edits), planted.labels);
  const daily = ({ falseAlerts }: typeof quick) =>
    falseAlerts.length / traffic.days;
  await report(`Alerts on ${edits.length} simulated edits (${name})`, [
    ...figures,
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

const parts = Deno.env.get("SPIKES_BENCH");
if (parts !== "simulated" && existsSync(realFile("events"))) {
  await measureRealAlerts();
}
if (parts !== "real") await simulated("usual", USUAL);
if (parts === "all" || parts === "simulated") {
  for (const [name, changes] of Object.entries(OTHERS)) {
    await simulated(name, { ...USUAL, ...changes });
  }
}
