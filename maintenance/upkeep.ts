import type { Sql } from "../db/postgres/connect.ts";
import { countEditors } from "../db/counts/editor_counts.ts";
import {
  expireEdits,
  expireLogEvents,
  expireMinutePrices,
  expireNews,
  expireRawEvents,
  expireRejected,
  pruneLookupCache,
  pruneSubjects,
} from "../db/retention/expire.ts";
import {
  KEEP_POLLED_NEWS,
  thinsPolledNews,
} from "../db/retention/polled_news.ts";
import { expireTexts } from "../db/additions/expire.ts";
import { describeForecast, readDiskForecast } from "../db/status/disk.ts";
import type { Settings } from "../shared/settings/settings.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { runTogether } from "../shared/async/tasks.ts";
import { DAY, MINUTE } from "../shared/time/time.ts";
import { sleep } from "../shared/async/waiting.ts";
import { DISK_REMEDY, FEW_DAYS } from "./disk_check.ts";
import { thinPolledNews } from "./polled_news.ts";
import {
  keepTrending,
  reportingFailures,
  summariseStore,
} from "./summaries.ts";

const INTERVAL = 5 * MINUTE;

export interface UpkeepOptions {
  sql: Sql;
  settings: Settings;
  stage: Stage;
}

/** Counts editors for the rollups, and then removes what is past its age. */
export async function applyRetention(
  { sql, settings, stage }: UpkeepOptions,
  signal: AbortSignal,
): Promise<void> {
  await countEditors(sql, signal);
  const rules = [
    { what: "edits", setting: "EDITWIRE_KEEP_EDITS", expire: expireEdits },
    {
      what: "raw events",
      setting: "EDITWIRE_KEEP_RAW",
      expire: expireRawEvents,
    },
  ] as const;
  for (const { what, setting, expire } of rules) {
    while (settings[setting] < Date.now() && !signal.aborted) {
      const expiry = await expire(
        sql,
        new Date(Date.now() - settings[setting]),
        signal,
      );
      if (!expiry) break;
      if (expiry.edits > 0) {
        stage.log.info(
          `Removed ${expiry.edits} ${what} of ${expiry.day}, as ${setting} says`,
        );
      }
    }
  }
}

/** The removals for which once a day is enough. */
export async function applyDailyRetention(
  { sql, settings, stage }: UpkeepOptions,
  signal: AbortSignal,
): Promise<void> {
  const rules = [
    ["rejected records", "EDITWIRE_KEEP_REJECTED", expireRejected],
    ["log entries", "EDITWIRE_KEEP_EDITS", expireLogEvents],
    ["news events", "EDITWIRE_KEEP_NEWS", expireNews],
    ["minute bars", "EDITWIRE_KEEP_MINUTE_PRICES", expireMinutePrices],
  ] as const;
  for (const [what, setting, expire] of rules) {
    const span = settings[setting] ?? Infinity;
    if (span > Date.now()) continue;
    const cutoff = new Date(Date.now() - span);
    const removed = await expire(sql, cutoff, signal);
    if (removed === 0) continue;
    stage.log.info(
      `Removed ${removed} ${what} from before ${
        cutoff.toISOString().slice(0, 10)
      }, as ${setting} says`,
    );
  }
  if (await thinsPolledNews(sql, settings)) {
    const cutoff = new Date(Date.now() - KEEP_POLLED_NEWS);
    const removed = await thinPolledNews(sql, cutoff, signal);
    if (removed > 0) {
      stage.log.info(
        `Removed ${removed} polled news events that match no alert, and kept their counts. To keep them all, set EDITWIRE_KEEP_NEWS=forever`,
      );
    }
  }
  await expireTexts(sql);
  await pruneLookupCache(sql);
  await pruneSubjects(sql, signal);
}

/** Publishes the disk's forecast as metrics, and returns it as a warning if time is short. */
async function watchDisk(
  { sql, settings, stage }: UpkeepOptions,
): Promise<string | null> {
  const forecast = await readDiskForecast(sql, settings);
  const { freeBytes, daysLeft } = forecast;
  if (freeBytes !== null) stage.gauge("disk_free_bytes", freeBytes);
  if (daysLeft === null) return null;
  stage.gauge("disk_days_left", daysLeft);
  return daysLeft < FEW_DAYS
    ? `${describeForecast(forecast)}. ${DISK_REMEDY}`
    : null;
}

async function repeatUpkeep(
  options: UpkeepOptions,
  signal: AbortSignal,
): Promise<void> {
  const run = reportingFailures(options.stage);
  for (let prunedAt = 0; !signal.aborted; await sleep(INTERVAL, signal)) {
    const diskWarning = await watchDisk(options);
    await applyRetention(options, signal);
    if (Date.now() - prunedAt >= DAY) {
      if (diskWarning) options.stage.log.warn(diskWarning);
      await applyDailyRetention(options, signal);
      prunedAt = Date.now();
    }
    await summariseStore(options.sql, signal, run);
  }
}

/**
 * Every few minutes, counts editors, removes what is past its retention and renews the summaries,
 * until `signal` aborts. It runs beside the taggers under `whileLeading`, so in one process at a
 * time.
 *
 * Work is committed in steps, so it can be stopped at any moment and the next run carries on. A
 * failed summary makes the stage degraded, and is tried again later. Any other failure is thrown, for `whileLeading`
 * to report and start again.
 */
export function runUpkeep(
  options: UpkeepOptions,
  signal: AbortSignal,
): Promise<void> {
  options.stage.setState("ok");
  return runTogether(signal, [
    (stop) => repeatUpkeep(options, stop),
    (stop) => keepTrending(options.sql, stop, reportingFailures(options.stage)),
  ]);
}
