import {
  readRewatchedSpans,
  readWatchedTime,
} from "../../db/spikes/coverage.ts";
import { readSubjectLogs } from "../../db/spikes/log.ts";
import { readSubjectEdits } from "../../db/spikes/pages.ts";
import { touchedSubjects } from "../../db/spikes/touched.ts";
import {
  readStoredSpikes,
  type SpikeChanges,
  type StoredSpike,
} from "../../db/spikes/writes.ts";
import { takingTurns } from "../../shared/async/waiting.ts";
import { pageKey } from "../../shared/domain/wikis.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { BUILDING_MEMORY, PROTECTION } from "./building_signals.ts";
import { Coverage } from "./coverage.ts";
import { VISIT } from "./history.ts";
import { levelFloorsOf } from "./level_floors.ts";
import { mayAlert, pageAlerts, type Subject } from "./page_alerts.ts";
import { BUILDING_REJOIN } from "./page_episodes.ts";
import {
  batchesOf,
  type Job,
  jobsOf,
  keyOf,
  OUTLINE,
  type SizedJob,
} from "./page_jobs.ts";
import { combined, reconcile, widened } from "./reconcile.ts";
import type { Round } from "./round.ts";
import { hull, merged } from "./spans.ts";

/**
 * How much history is read: the longest that a signal looks back, and two days more for the visits
 * and reverts that decide who counts.
 */
const LOOKBACK = BUILDING_MEMORY + 2 * DAY;
const GLANCE = DAY + 2 * VISIT;
const LONGEST_GLANCE = 7 * DAY;

/** One subject's edits and log, from `lookback` before each job's span. */
async function readSubjects(
  round: Round,
  jobs: Job[],
  lookback: number,
): Promise<Subject[]> {
  const wanted = jobs.map(({ qid, pages, span }) => ({
    qid,
    pages,
    from: span.from - lookback,
    to: span.to,
  }));
  const edits = await readSubjectEdits(round.reads, wanted);
  const logs = await readSubjectLogs(
    round.reads,
    wanted.map(({ pages, from, to }, index) => ({
      pages: [...new Set([...pages, ...edits[index]?.map(pageKey) ?? []])],
      from: from - PROTECTION.lasts,
      to: to + BUILDING_REJOIN,
    })),
  );
  return jobs.map(({ key, qid }, index) => ({
    key,
    qid,
    edits: edits[index] ?? [],
    log: logs[index] ?? [],
  }));
}

/** Gives each job its stored alerts, and joins the jobs of one subject that an alert connects. */
async function withStored(
  round: Round,
  batch: Job[],
): Promise<(Job & { stored: StoredSpike[] })[]> {
  const keysOf = ({ qid, pages }: Job) => qid ? [qid, ...pages] : pages;
  const { from, to } = hull(batch.map((job) => job.span));
  const alerts = Map.groupBy(
    await readStoredSpikes(round.sql, [...new Set(batch.flatMap(keysOf))], {
      from: from - LOOKBACK,
      to: to + LOOKBACK,
    }),
    (alert) => alert.subject,
  );
  return [...Map.groupBy(batch, (job) => job.key).values()].flatMap((jobs) =>
    jobs.slice(0, 1).flatMap((job) => {
      const stored = keysOf(job).flatMap((key) => alerts.get(key) ?? []);
      return merged(
        jobs.map(({ span }) => widened(span, stored, BUILDING_REJOIN)),
      )
        .map((span) => ({ ...job, span, stored }));
    })
  );
}

async function judge(round: Round, batch: Job[]): Promise<SpikeChanges> {
  const jobs = await withStored(round, batch);
  const isIn = ({ from, to }: Span, time: Date) => +time >= from && +time <= to;
  // A glance spares reading weeks of history, unless the span is long itself.
  const doubtful = jobs.filter(({ span, stored }) =>
    span.to - span.from < LONGEST_GLANCE &&
    !stored.some((alert) => isIn(span, alert.detected_at))
  );
  const floors = levelFloorsOf(round.sql);
  const glanced = await readSubjects(round, doubtful, GLANCE);
  // The tagger shares this process.
  const giveWay = takingTurns();
  const quiet = new Set<Job>();
  for (const [index, job] of doubtful.entries()) {
    const subject = glanced[index];
    if (!subject) continue;
    const floor = floors.during(job, subject);
    if (!mayAlert(subject, job.span, round.threshold, floor)) quiet.add(job);
    await giveWay();
  }
  const chosen = jobs.filter((job) => !quiet.has(job));
  if (chosen.length === 0) return combined([]);

  const { from, to } = hull(chosen.map((job) => job.span));
  const coverage = new Coverage(
    await readWatchedTime(round.reads, { from: from - LOOKBACK, to }),
  );
  const subjects = await readSubjects(round, chosen, LOOKBACK);
  const changes: SpikeChanges[] = [];
  for (const [index, job] of chosen.entries()) {
    const subject = subjects[index];
    if (!subject) continue;
    const { span, stored } = job;
    const found = pageAlerts(subject, coverage, span, round.threshold);
    if (found.length === 0) floors.note(job, subject);
    changes.push(reconcile(found, stored, span, round.hasPassed));
    await giveWay();
  }
  return combined(changes);
}

/** Judges again every subject that the changes touch. Each result must be written before the next is asked for. */
export async function* pageRound(round: Round): AsyncGenerator<SpikeChanges> {
  // Filling a gap in the data changes the normal level of every page after it.
  const also = merged(
    await readRewatchedSpans(round.reads, round.positions, BUILDING_MEMORY),
  );
  const jobs: SizedJob[] = [];
  for await (
    const subjects of touchedSubjects(
      round.reads,
      round.positions,
      also,
      OUTLINE,
    )
  ) {
    round.signal.throwIfAborted();
    for (const subject of subjects) {
      levelFloorsOf(round.sql).noteChange({
        key: keyOf(subject),
        changed: subject,
      });
      jobs.push(...jobsOf(subject, round.threshold));
    }
  }
  for (const batch of batchesOf(jobs)) yield await judge(round, batch);
}
