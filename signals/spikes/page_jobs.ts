import type { TouchedSubject } from "../../db/spikes/touched.ts";
import { DAY, floorTo, type Span } from "../../shared/time/time.ts";
import { BUILDING_MEMORY } from "./building_signals.ts";
import { VISIT } from "./history.ts";
import { LIVELY_AFTER, livelySpans } from "./lively_spans.ts";
import { BUILDING_REJOIN } from "./page_episodes.ts";
import { FEWEST_PEOPLE } from "./page_signals.ts";
import { countBefore, merged } from "./spans.ts";

/** What to read of every touched subject, to decide which of its spans need judging. */
export const OUTLINE = {
  fewestEdits: FEWEST_PEOPLE,
  before: VISIT + DAY + LIVELY_AFTER,
  memory: BUILDING_MEMORY,
};
/** Longer spans are cut, so that a subject that is always busy is never in memory whole. */
const PERIOD = 365 * DAY;
const BATCH_EDITS = 20_000;
/** The history before a span is read too, and is taken to be this many edits. */
const HISTORY_EDITS = 100;

/** A span of one subject that has to be judged again. */
export interface Job {
  /** The item, or `wiki:title`. */
  key: string;
  qid: string | null;
  pages: string[];
  span: Span;
  /** From the subject's earliest change to its latest. */
  changed: Span;
}

export type SizedJob = Job & { edits: number };

export function keyOf({ qid, pages }: TouchedSubject): string {
  return qid ?? pages[0] ?? "";
}

/** The spans in which a subject's changes could raise, alter or withdraw an alert. */
export function jobsOf(subject: TouchedSubject, threshold: number): SizedJob[] {
  const { qid, pages } = subject;
  const affected = {
    from: subject.from - VISIT,
    to: subject.to + BUILDING_MEMORY,
  };
  // An alert raised under a title is judged again once the title has an item, however it is dated.
  const alerts =
    subject.alerts?.filter(({ to, subject: key }) =>
      to + BUILDING_REJOIN >= affected.from || qid !== null && key !== qid
    ) ?? [];
  const lively = livelySpans(
    subject,
    affected,
    threshold,
    BUILDING_REJOIN + DAY,
  );
  const times = subject.edits?.map(([time]) => time) ?? [];
  const jobs: SizedJob[] = [];
  for (const whole of merged([...lively, ...alerts])) {
    for (let from = whole.from; from <= whole.to; from += PERIOD) {
      const to = Math.min(from + PERIOD, whole.to);
      const edits = countBefore(times, to) - countBefore(times, from);
      jobs.push({
        key: keyOf(subject),
        changed: { from: subject.from, to: subject.to },
        qid,
        pages,
        span: { from, to },
        edits,
      });
    }
  }
  return jobs;
}

/** Jobs of one period, oldest first, few enough to hold their edits in memory together. */
export function* batchesOf(jobs: SizedJob[]): Generator<Job[]> {
  const periodOf = ({ span }: Job) => floorTo(span.from, PERIOD);
  let batch: Job[] = [];
  let edits = 0;
  for (const job of jobs.toSorted((a, b) => a.span.from - b.span.from)) {
    if (
      batch[0] && (periodOf(batch[0]) !== periodOf(job) || edits > BATCH_EDITS)
    ) {
      yield batch;
      [batch, edits] = [[], 0];
    }
    batch.push(job);
    edits += job.edits + HISTORY_EDITS;
  }
  if (batch.length > 0) yield batch;
}
