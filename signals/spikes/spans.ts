import type { Span } from "../../shared/time/time.ts";

export { floorTo } from "../../shared/time/time.ts";

/** How many of the ascending `times` lie before `time`. */
export function countBefore(times: number[], time: number): number {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((times[middle] ?? Infinity) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The same time as `spans` cover, in order and without overlaps. */
export function merged(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const { from, to } of spans.toSorted((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else result.push({ from, to });
  }
  return result;
}

export function hull(spans: Span[]): Span {
  return spans.reduce(
    (a, b) => ({ from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }),
    { from: Infinity, to: -Infinity },
  );
}
