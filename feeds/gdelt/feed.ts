import type { Sql } from "../../db/postgres/connect.ts";
import { notePolled } from "../../db/retention/polled_news.ts";
import { noRoomForNews } from "../../db/status/disk.ts";
import { describeError } from "../../shared/errors.ts";
import { FileError } from "../../shared/files/errors.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import type { Stage } from "../../shared/telemetry/stage.ts";
import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import { backoffMs, sleep } from "../../shared/async/waiting.ts";
import { NewsSource } from "./source.ts";

/** How far back a poll looks for files that were missed while the feed was not running. */
const CATCH_UP = DAY;
/** A file still absent this long after its time is not asked for again. */
const LATEST_ARRIVAL = 2 * HOUR;
const PAST_THE_QUARTER = 2 * MINUTE;
/** A file or two may be damaged by chance. When every new one is for this long, no news is coming in. */
const DAMAGE_BORNE = 30 * MINUTE;

interface Feed {
  source: NewsSource;
  givenUp: Set<number>;
  /** The first of an unbroken run of newest files that could not be read. */
  damagedSince?: number;
}

/**
 * The news feed: imports GDELT's English and translated events every
 * quarter-hour. `feedWorkers` runs it in the one worker that holds the "news"
 * lock. Each poll fills in the last day's missing files, each whole or not at
 * all. A damaged file is logged, and tried again until it is two hours older
 * than the newest. When GDELT or the store fails, or GDELT stops publishing
 * readable files, the stage is marked degraded and polls again with backoff. It
 * does the same, without polling, while the disk is nearly full.
 */
export class NewsFeed {
  #sql: Sql;
  #settings: Settings;
  #stage: Stage;
  #signal: AbortSignal;
  #feeds: Feed[];

  constructor(
    { sql, settings, stage }: { sql: Sql; settings: Settings; stage: Stage },
    signal: AbortSignal,
  ) {
    this.#sql = sql;
    this.#settings = settings;
    this.#stage = stage;
    this.#signal = signal;
    this.#feeds = [false, true].map((translated) => ({
      source: new NewsSource(translated, {
        sql,
        settings,
        signal,
        attempts: 2,
      }),
      givenUp: new Set(),
    }));
  }

  async run(): Promise<void> {
    for (let failures = 0; !this.#signal.aborted;) {
      failures = await this.poll(Date.now()) ? 0 : failures + 1;
      const next = QUARTER - (Date.now() - PAST_THE_QUARTER) % QUARTER;
      await sleep(
        failures ? backoffMs(failures, MINUTE, QUARTER) : next,
        this.#signal,
      );
    }
  }

  /** Imports what is new, newest first, and returns whether all went well. */
  async poll(now: number): Promise<boolean> {
    const noRoom = noRoomForNews(this.#settings);
    if (noRoom) {
      this.#stage.setState("degraded", noRoom);
      return false;
    }
    const troubles: string[] = [];
    for (const feed of this.#feeds) {
      const name = feed.source.translated ? "translated" : "English";
      try {
        const latest = await this.#catchUp(feed);
        if (latest - (feed.damagedSince ?? latest) >= DAMAGE_BORNE) {
          troubles.push(
            `GDELT's latest files of ${name} news cannot be read; the log says why`,
          );
        }
        if (now - latest > LATEST_ARRIVAL) {
          troubles.push(
            `GDELT has published no ${name} news since ${
              new Date(latest).toISOString()
            }`,
          );
        }
      } catch (error) {
        if (this.#signal.aborted) return false;
        troubles.push(`No fresh ${name} news: ${describeError(error)}`);
      }
    }
    this.#stage.setState(troubles[0] ? "degraded" : "ok", troubles[0] ?? null);
    return troubles.length === 0;
  }

  async #catchUp(feed: Feed): Promise<number> {
    const { source, givenUp } = feed;
    const latest = await source.latest();
    const oldest = latest.time - CATCH_UP;
    for (const time of givenUp) if (time < oldest) givenUp.delete(time);
    for (const time of (await source.lacking(oldest, latest.time)).reverse()) {
      if (givenUp.has(time)) continue;
      try {
        const result = await source.importQuarter(
          time,
          time === latest.time ? latest.md5 : undefined,
        );
        if (result && time === latest.time) feed.damagedSince = undefined;
        if (result?.stored) {
          await notePolled(this.#sql, new Date(time), source.translated);
        }
        if (result?.set_aside) {
          this.#stage.log.warn(
            `${result.file}: ${result.set_aside} rows were set aside in gdelt_set_aside`,
          );
        }
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
        this.#stage.log.warn(error.message);
        if (time === latest.time) feed.damagedSince ??= time;
      }
      if (latest.time - time >= LATEST_ARRIVAL) givenUp.add(time);
    }
    return latest.time;
  }
}
