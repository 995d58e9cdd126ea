// Forecasts when running live will fill the disk.
import { existsSync, statfsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Settings } from "../../shared/settings/settings.ts";
import { DAY } from "../../shared/time/time.ts";
import { externalUrl, type Sql } from "../postgres/connect.ts";
import { KEEP_POLLED_NEWS, thinsPolledNews } from "../retention/polled_news.ts";

const GIGABYTE = 1e9;
/** Bytes a day at the usual rates of Wikipedia and GDELT, as docs/retention.md works them out. */
const DAILY = {
  edits: 0.62e9,
  news: 0.31e9,
  archive: 0.6e9,
  keptForGood: 0.025e9,
};
/** News is no longer polled below this. Postgres may need 2 GB for its log, and the rest is for edits. */
export const ROOM_FOR_NEWS = 5 * GIGABYTE;
const HORIZON_DAYS = 3650;

export interface DiskForecast {
  /** Null for a Postgres of the user's own, whose disk cannot be seen. */
  freeBytes: number | null;
  /** Null if the disk cannot be seen, or lasts for over ten years. */
  daysLeft: number | null;
  bytesInAYear: number;
}

interface Held {
  edits: number;
  news: number;
  thinsNews: boolean;
}

/** The folder, or the nearest one above it that exists. */
function existing(folder: string): string {
  let path = resolve(folder);
  while (!existsSync(path) && path !== dirname(path)) path = dirname(path);
  return path;
}

/** The free bytes on the embedded store's disk; null for any other store. */
export function freeStoreBytes(settings: Settings): number | null {
  if (externalUrl(settings)) return null;
  const { bavail, bsize } = statfsSync(existing(settings.EDITWIRE_DATA_DIR));
  return bavail * bsize;
}

function archivesBesideStore(settings: Settings): boolean {
  const { EDITWIRE_ARCHIVE_DIR: archive, EDITWIRE_DATA_DIR: store } = settings;
  return archive !== undefined && !externalUrl(settings) &&
    statSync(existing(archive)).dev === statSync(existing(store)).dev;
}

/** Each kind of data grows at its usual rate, until it holds as many days as retention allows. */
export function forecastDisk(
  settings: Settings,
  held: Held,
  freeBytes: number | null,
): DiskForecast {
  const keepNews = settings.EDITWIRE_KEEP_NEWS ??
    (held.thinsNews ? KEEP_POLLED_NEWS : Infinity);
  const steady = DAILY.keptForGood +
    (archivesBesideStore(settings) ? DAILY.archive : 0);
  const grown = (days: number, daily: number, keep: number, has: number) =>
    Math.min(daily * days, Math.max(0, daily * keep / DAY - has));
  const growth = (days: number) =>
    steady * days +
    grown(days, DAILY.edits, settings.EDITWIRE_KEEP_EDITS, held.edits) +
    (settings.EDITWIRE_FEEDS.includes("gdelt")
      ? grown(days, DAILY.news, keepNews, held.news)
      : 0);
  let days = 0;
  while (days < HORIZON_DAYS && growth(days + 1) <= (freeBytes ?? Infinity)) {
    days++;
  }
  return {
    freeBytes,
    daysLeft: days < HORIZON_DAYS ? days : null,
    bytesInAYear: growth(365),
  };
}

/** The forecast for a store, or with null for one that is not made yet. */
export async function readDiskForecast(
  sql: Sql | null,
  settings: Settings,
): Promise<DiskForecast> {
  const held = { edits: 0, news: 0, thinsNews: true };
  if (sql) {
    const [sizes] = await sql<[Omit<Held, "thinsNews">]>`
      select coalesce(pg_total_relation_size(to_regclass('wm_edit')), 0) as edits,
        coalesce(pg_total_relation_size(to_regclass('gdelt_event')), 0) as news`;
    Object.assign(held, sizes, {
      thinsNews: await thinsPolledNews(sql, settings),
    });
  }
  return forecastDisk(settings, held, freeStoreBytes(settings));
}

export function gigabytes(bytes: number): string {
  return `${(bytes / GIGABYTE).toFixed(bytes < 10 * GIGABYTE ? 1 : 0)} GB`;
}

export function describeForecast(
  { freeBytes, daysLeft, bytesInAYear }: DiskForecast,
): string {
  const growth = `Running live adds about ${
    gigabytes(bytesInAYear)
  } in the next year`;
  if (freeBytes === null) {
    return `${growth}. When that fills the disk cannot be seen from here`;
  }
  const end = daysLeft === null
    ? "which lasts for over ten years"
    : daysLeft < 2
    ? "so the disk will be full within two days"
    : `so the disk will be full in about ${daysLeft} days`;
  return `${growth}. ${gigabytes(freeBytes)} is free, ${end}`;
}

/** Why no news is to be polled; null while there is room for it. */
export function noRoomForNews(
  settings: Settings,
  freeBytes = freeStoreBytes(settings),
): string | null {
  return freeBytes === null || freeBytes >= ROOM_FOR_NEWS
    ? null
    : `News is not polled, to leave the disk's last ${
      gigabytes(ROOM_FOR_NEWS)
    } to edits. Nothing has been deleted. Free some space, and polling resumes.`;
}
