// Rules out, from times and editors alone, the stretches in which no signal can occur. Nearly all
// of every article's history is such a stretch, and is then never read in full.
import type { TouchedSubject } from "../../db/spikes/touched.ts";
import { DAY, type Span } from "../../shared/time/time.ts";
import { crowdNeeded, FEWEST_IN_A_DAY } from "./building_signals.ts";
import { VISIT } from "./history.ts";
import { FEWEST_PEOPLE } from "./page_signals.ts";
import { Tally } from "./tally.ts";

/** A surge and a dispute both need the editor to change this often within `VISIT`. */
const HANDOVERS = FEWEST_PEOPLE - 1;
/** How much of the past decides whether an edit is lively. */
export const LIVELY_AFTER = DAY;

/** The spans that start at an edit that could give a signal, and last `length` past the last such. */
export function livelySpans(
  { edits, hasOtherEvidence }: TouchedSubject,
  within: Span,
  threshold: number,
  length: number,
): Span[] {
  const crowd = hasOtherEvidence ? FEWEST_IN_A_DAY : crowdNeeded(threshold);
  const editors = new Tally<number>();
  const handovers: number[] = [];
  const spans: Span[] = [];
  let oldest = 0;
  for (const [index, [time, editor]] of edits?.entries() ?? []) {
    editors.add(editor, 1);
    for (let old; (old = edits?.[oldest]) && old[0] <= time - DAY; oldest++) {
      editors.add(old[1], -1);
    }
    const before = edits?.[index - 1];
    if (before && before[1] !== editor && time - before[0] <= VISIT) {
      handovers.push(time);
    }
    const isLively = editors.size >= crowd ||
      time - (handovers.at(-HANDOVERS) ?? -Infinity) <= VISIT;
    // A protection gives a signal up to a day after the edits that count in it.
    if (!isLively || time < within.from - DAY || time > within.to) continue;
    const last = spans.at(-1);
    if (last && time <= last.to) last.to = time + length;
    else spans.push({ from: Math.max(time, within.from), to: time + length });
  }
  return spans;
}
