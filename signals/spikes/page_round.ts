import { setImmediate } from "node:timers/promises";
import {
  readRewatchedSpans,
  readWatchedTime,
} from "../../db/spikes/coverage.ts";
import {
  readSubjectEdits,
  type TouchedSubject,
  touchedSubjects,
} from "../../db/spikes/pages.ts";
import { readStoredSpikes, type SpikeChanges } from "../../db/spikes/writes.ts";
import { DAY } from "../../shared/time/time.ts";
import { Coverage } from "./coverage.ts";
import { VISIT } from "./history.ts";
import { PAGE_REJOIN, pageAlerts } from "./page_alerts.ts";
import { MEMORY } from "./page_level.ts";
import { FEWEST_PEOPLE } from "./page_signals.ts";
import type { Round } from "./round.ts";
import { combined, reachOf, reconcile, widened } from "./reconcile.ts";
import { hull, merged } from "./spans.ts";

/**
 * How much history is read: the normal level's period, and two days more for the visits and reverts
 * that decide who counts in it.
 */
const LOOKBACK = MEMORY + 2 * DAY;
const GLANCE = DAY + 2 * VISIT;
const BATCH_EDITS = 20_000;

/** Subjects of one period, few enough to hold their edits in memory together. */
function* batchesOf(subjects: TouchedSubject[]): Generator<TouchedSubject[]> {
  let batch: TouchedSubject[] = [];
  let edits = 0;
  for (const subject of subjects) {
    if (
      batch[0] && (batch[0].period !== subject.period || edits > BATCH_EDITS)
    ) {
      yield batch;
      [batch, edits] = [[], 0];
    }
    batch.push(subject);
    // Its history is read too, and is at least some hundreds of edits.
    edits += subject.edits + 200;
  }
  if (batch.length > 0) yield batch;
}

async function judge(
  round: Round,
  batch: TouchedSubject[],
): Promise<SpikeChanges> {
  const keysOf = ({ qid, pages }: TouchedSubject) =>
    qid ? [qid, ...pages] : pages;
  const touched = hull(batch);
  const alerts = Map.groupBy(
    await readStoredSpikes(round.sql, batch.flatMap(keysOf), {
      from: touched.from - LOOKBACK,
      to: touched.to + 2 * LOOKBACK,
    }),
    (alert) => alert.subject,
  );
  const jobs = batch.map((subject) => {
    const key = subject.qid ?? subject.pages[0] ?? "";
    const stored = keysOf(subject).flatMap((key) => alerts.get(key) ?? []);
    // An alert raised under a title is judged again once the title has an item.
    const joining = stored.filter((alert) =>
      alert.subject !== key && +alert.quiet_at >= subject.from - MEMORY &&
      +alert.detected_at <= subject.to + MEMORY
    );
    const affected = hull([
      { from: subject.from - VISIT, to: subject.to + MEMORY },
      ...joining.map((alert) => reachOf(alert, PAGE_REJOIN)),
    ]);
    const span = widened(affected, stored, PAGE_REJOIN);
    const hasAlert = stored.some((alert) =>
      +alert.quiet_at + PAGE_REJOIN >= span.from
    );
    return {
      key,
      qid: subject.qid,
      pages: subject.pages,
      stored,
      span,
      hasAlert,
    };
  });
  const { from, to } = hull(jobs.map((job) => job.span));
  const coverage = new Coverage(
    await readWatchedTime(round.reads, { from: from - LOOKBACK, to }),
  );
  const alertsOf = async (chosen: typeof jobs, lookback: number) => {
    const edits = await readSubjectEdits(
      round.reads,
      chosen.map(({ qid, pages, span }) => ({
        qid,
        pages,
        from: span.from - lookback,
        to: span.to,
      })),
    );
    const results = [];
    for (const [index, job] of chosen.entries()) {
      const subject = { ...job, edits: edits[index] ?? [] };
      const found = pageAlerts(subject, coverage, job.span, round.threshold);
      results.push({ job, found });
      // Yield to the event loop, which the tagger shares.
      await setImmediate();
    }
    return results;
  };

  // More history can only raise a normal level, so a subject with no alert on a day's history needs
  // no longer read.
  const glanced = await alertsOf(jobs.filter((job) => !job.hasAlert), GLANCE);
  const judged = await alertsOf([
    ...jobs.filter((job) => job.hasAlert),
    ...glanced.filter(({ found }) => found.length > 0).map(({ job }) => job),
  ], LOOKBACK);
  return combined(
    judged.map(({ job, found }) =>
      reconcile(found, job.stored, job.span, round.hasPassed)
    ),
  );
}

/** Judges again every subject that the changes touch. Each result must be written before the next is asked for. */
export async function* pageRound(round: Round): AsyncGenerator<SpikeChanges> {
  // Filling a gap in the data changes the normal level of every page after it.
  const also = merged(
    await readRewatchedSpans(round.reads, round.positions, MEMORY),
  );
  const touched = touchedSubjects(round.reads, round.positions, also, {
    turns: FEWEST_PEOPLE - 1,
    window: VISIT,
    memory: MEMORY,
  });
  for await (const subjects of touched) {
    for (const batch of batchesOf(subjects)) yield await judge(round, batch);
  }
}
