import type { Sql } from "../../../db/postgres/connect.ts";
import {
  addRollups,
  deleteMinutesBefore,
  markExpired,
  writeRollups,
} from "../../../db/demo/rollups.ts";
import { analyzeDemoStore } from "../../../db/demo/store.ts";
import { recordGap } from "../../../db/status/gaps.ts";
import { writeRegionDays } from "../../../db/spikes/regions.ts";
import type { CountedDay } from "../../../shared/domain/counted_day.ts";
import { Stage } from "../../../shared/telemetry/stage.ts";
import { DAY, floorTo, HOUR } from "../../../shared/time/time.ts";
import { BYTES_AN_EDIT, Rollups } from "../../../simulator/demo/rollups.ts";
import { logEventOf } from "../../../shared/domain/log_event.ts";
import type { DemoWorld } from "../../../simulator/demo/world.ts";
import {
  type DemoCalendar,
  isWithin,
} from "../../../simulator/demo/calendar.ts";
import {
  ordinaryEdits,
  type PlannedEdit,
} from "../../../simulator/demo/visits.ts";
import { Tagger } from "../../../tagger/tagger.ts";
import type { Filer } from "./filing.ts";

const DAYS_A_WRITE = 14;
/** How far back the demo stores the counts from which regional alerts learn what is normal. */
const ARRIVALS_KEPT = 8 * DAY;

interface Filling {
  sql: Sql;
  timeline: DemoCalendar;
  past: DemoWorld["past"];
  filer: Filer;
  signal: AbortSignal;
}

/** Makes each batch while Postgres writes the one before. */
async function writeEach<Batch>(
  batches: Iterable<Batch>,
  write: (batch: Batch) => Promise<unknown>,
  signal: AbortSignal,
): Promise<void> {
  let writing: Promise<unknown> = Promise.resolve();
  for (const batch of batches) {
    await writing;
    signal.throwIfAborted();
    writing = write(batch);
    // The write needs some turns of the event loop to get under way.
    await Promise.race([writing, new Promise((done) => setTimeout(done, 20))]);
  }
  await writing;
}

/** Stores the demo's past, newest first, so that pages fill backwards from now. */
export async function fillHistory(
  { sql, timeline, past, filer, signal }: Filling,
): Promise<void> {
  const { seed, begins, editsFrom, now, gap } = timeline;
  const stories = past.edits;
  const oldStories = stories.filter(({ time }) => time < editsFrom);
  const rollups = new Rollups(timeline, filer.filingOf);
  const tagger = new Tagger(sql, new Stage("tagger"));
  /** The day on which history changes from counts alone to single edits. */
  const sharedDay = floorTo(editsFrom, DAY);

  const count = (day: number) =>
    rollups.countDay(day, oldStories, day >= sharedDay - ARRIVALS_KEPT);
  async function writeCounts(
    days: CountedDay[],
    write = writeRollups,
  ): Promise<void> {
    await write(sql, days, BYTES_AN_EDIT);
    await writeRegionDays(
      sql,
      days.flatMap(({ day, country_code, topic, arrivals: people }) =>
        people ? { day, country_code, topic, people } : []
      ),
    );
  }
  function* olderDays() {
    for (let to = sharedDay; to > begins; to -= DAYS_A_WRITE * DAY) {
      yield Array.from(
        { length: DAYS_A_WRITE },
        (_, i) => to - (DAYS_A_WRITE - i) * DAY,
      )
        .filter((day) => day >= begins).flatMap(count);
    }
  }
  function* edits(): Generator<PlannedEdit[]> {
    for (let from = floorTo(now, HOUR); from >= editsFrom; from -= HOUR) {
      const hour = { from, to: Math.min(from + HOUR, now) };
      yield ordinaryEdits(seed, hour).concat(
        stories.filter(({ time }) => isWithin(time, hour)),
      );
    }
  }

  await markExpired(sql, begins, sharedDay);
  await recordGap(sql, {
    started_at: new Date(gap.from),
    ended_at: new Date(gap.to),
  });
  await writeCounts(count(sharedDay), addRollups);
  await Promise.all([
    writeEach(olderDays(), writeCounts, signal),
    writeEach(
      edits().map(filer.place),
      (batch) => tagger.store(batch, signal),
      signal,
    ),
  ]);
  await tagger.store(filer.place(oldStories), signal);
  await tagger.storeLog(
    past.log.flatMap((event) => logEventOf(event) ?? []),
    signal,
  );
  await deleteMinutesBefore(sql, editsFrom);
  await analyzeDemoStore(sql);
}
