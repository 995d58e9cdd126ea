import type { Span } from "../../shared/time/time.ts";
import { quantile } from "../statistics/series.ts";

/** With this many edits in a usual hour or minute, an empty one can only be an outage. */
const BUSY = 100;

/**
 * When edits were being recorded, told from the steps that have any. In a busy store every
 * silence is a gap. In a thin one, such as a few articles' histories, only one that is three
 * times as long as nearly all the others.
 */
export function recordedSpans(
  active: readonly { time: number; edits: number }[],
  length: number,
  missed: readonly Span[],
): Span[] {
  const busy = quantile(active.map(({ edits }) => edits), 0.5) >= BUSY;
  const spacings = active.slice(1).map(({ time }, i) => time - active[i]!.time);
  const tolerated = busy ? length : 3 * quantile(spacings, 0.95);
  const runs: Span[] = [];
  for (const { time } of active) {
    const run = runs.at(-1);
    if (run && time + length - run.to <= tolerated) run.to = time + length;
    else runs.push({ from: time, to: time + length });
  }
  // Recording began and ended somewhere inside the steps at a run's edges.
  const margin = busy ? length / 4 : 0;
  return missed.reduce<Span[]>(
    (spans, gap) =>
      spans.flatMap(({ from, to }) => [
        { from, to: Math.min(to, gap.from) },
        { from: Math.max(from, gap.to), to },
      ]).filter(({ from, to }) => from < to),
    runs.map(({ from, to }) => ({ from: from + margin, to: to - margin })),
  );
}

/** The share of each window that lies within `spans`. Both are in order, without overlaps. */
export function coverageOf(
  windows: readonly Span[],
  spans: readonly Span[],
): number[] {
  let first = 0;
  return windows.map(({ from, to }) => {
    while ((spans[first]?.to ?? Infinity) <= from) first++;
    let covered = 0;
    for (let i = first; (spans[i]?.from ?? Infinity) < to; i++) {
      covered += Math.min(to, spans[i]!.to) - Math.max(from, spans[i]!.from);
    }
    return covered / (to - from);
  });
}
