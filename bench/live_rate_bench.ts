// Alerts on simulated traffic at the live stream's 600,000 edits a day. The store is four days old:
// old enough for regional alerts, and young enough that normal levels are at their least certain.
import { FEWEST_PEOPLE } from "../signals/spikes/page_signals.ts";
import type { SimulatedEdit } from "../simulator/traffic/scene.ts";
import { simulateTraffic, type Traffic } from "../simulator/traffic/traffic.ts";
import { testDatabase } from "../testing/database.ts";
import { report } from "./report.ts";
import { judgeTraffic, storeTraffic } from "./simulated_alerts.ts";

const LIVE: Traffic = {
  seed: 5,
  days: 4,
  visitsPerMinute: 235,
  articles: 10_000_000,
  popularity: 0.7,
  rhythm: 0.4,
  followers: 0.1,
  stories: 3,
  lookAlikes: 20,
};

/** An article without a country and with too few edits for an alert bears on none. */
function worthStoring(edits: SimulatedEdit[]): SimulatedEdit[] {
  const counts = new Map<string, number>();
  for (const { title } of edits) {
    counts.set(title, (counts.get(title) ?? 0) + 1);
  }
  return edits.filter(({ title, country }) =>
    country || (counts.get(title) ?? 0) >= FEWEST_PEOPLE
  );
}

const { edits, ...planted } = simulateTraffic(LIVE);
await using db = await testDatabase();
// The detectors use none of these indexes, and the store need not survive a crash.
await db.sql.unsafe(`
  drop index wm_edit_topics, wm_edit_shared_countries, wm_edit_unsettled;
  alter table wm_edit set unlogged`);
await storeTraffic(db.sql, worthStoring(edits));
const { figures, detecting } = await judgeTraffic(db.sql, planted, {
  days: LIVE.days,
  falseAlerts: 3,
});
await report(`Alerts on ${edits.length} simulated edits in ${LIVE.days} days`, [
  ...figures,
  {
    measure: "seconds to judge a day",
    value: Math.round(detecting / LIVE.days),
  },
]);
