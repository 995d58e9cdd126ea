// Alerts on real histories with dated events, through `replay --offline`.
import { readFileSync } from "node:fs";
import type { Spike } from "../db/spikes/reads.ts";
import { DAY, HOUR, isoDay } from "../shared/time/time.ts";
import { runCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { realFile } from "../testing/real_data.ts";
import { atMost, report } from "./report.ts";
import { allSpikes } from "./simulated_alerts.ts";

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

async function replayed(...files: string[]): Promise<Spike[]> {
  await using db = await testDatabase();
  const { code, stderr } = await runCli(
    ["replay", "--offline", ...files.map(realFile)],
    { DATABASE_URL: db.url },
  );
  if (code !== 0) throw new Error(stderr);
  return (await allSpikes(db.sql)).reverse();
}

const isPage = ({ kind }: Spike) => kind === "page";

async function deputies(): Promise<void> {
  const alerts = await replayed(
    "events/dewiki-austrian-deputies.csv.gz",
    "events/enwiki-irish-deputies.csv.gz",
  );
  const pages = alerts.filter(isPage);
  const events = readFileSync(realFile("events/events.tsv"), "utf8").trim()
    .split("\n").slice(1).map((line) => line.split("\t"));
  // From one day before the event's day to three days after it.
  const found = events.filter(([wiki, title, day]) =>
    pages.some((alert) =>
      alert.wiki === wiki && alert.title === title &&
      +alert.detected_at >= Date.parse(day) - DAY &&
      +alert.detected_at < Date.parse(day) + 4 * DAY
    )
  );
  await report("Alerts on Austrian and Irish deputies", [
    {
      measure: "dated events",
      value: `${found.length} of ${events.length}`,
      target: "29",
      met: found.length >= 29,
    },
    atMost("page alerts", pages.length, 65),
    {
      measure: "of them building",
      value: pages.filter(({ pace }) => pace === "building").length,
    },
    { measure: "disputes", value: alerts.length - pages.length },
  ]);
}

async function epidemic(): Promise<void> {
  const alerts = (await replayed("events/covid-19-in-118-languages.csv.gz"))
    .filter(isPage);
  const days = alerts.map((alert) => isoDay(alert.detected_at));
  await report("Alerts on COVID-19 in 118 languages", [
    {
      measure: "raised on",
      value: days.join(", "),
      target: "first by 2020-01-20",
      met: days[0] <= "2020-01-20",
    },
    atMost("page alerts in six months", alerts.length, 6),
  ]);
}

async function crashes(): Promise<void> {
  const alerts = await replayed(
    ...["aviation-accidents", "long-lived-articles", "volcanic-events"]
      .map((name) => `histories/enwiki-${name}.csv`),
  );
  const inTime = alerts.filter(({ title, evidence, started_at, detected_at }) =>
    CRASHES.includes(title) && evidence.new_article &&
    +detected_at - +started_at <= HOUR
  );
  await report("Alerts on air crashes, eruptions and long-lived articles", [
    {
      measure: "air crashes within an hour of creation",
      value: `${inTime.length} of ${CRASHES.length}`,
      target: "10",
      met: inTime.length >= 10,
    },
    {
      measure: "air crashes with any alert",
      value: CRASHES.filter((crash) =>
        alerts.some(({ title }) => title === crash)
      ).length,
    },
    atMost(
      "alerts on the three controls",
      alerts.filter(({ title }) => CONTROLS.includes(title)).length,
      3,
    ),
    { measure: "alerts in all", value: alerts.length },
  ]);
}

async function sampleDay(): Promise<void> {
  const day = await replayed("stream/2015-09-12-wikiticker-day.jsonl.gz");
  await report("Alerts on the sample of 12 September 2015", [
    { measure: "alerts", value: day.length },
    ...day.map(({ title, reason }) => ({ measure: title, value: reason })),
  ]);
}

export async function measureRealAlerts(): Promise<void> {
  for (const measure of [deputies, epidemic, crashes, sampleDay]) {
    await measure();
  }
}
