import { useEffect, useState } from "preact/hooks";
import { MINUTE } from "../../shared/time/time.ts";

const KEY = "seen";
/** On a first visit, what is younger than this counts as new. */
const FRESH = 15 * MINUTE;

/** The position of the event stream that the last visit reached. Going Back is the same visit. */
function readLastVisit(): number | null {
  const [entry] = performance.getEntriesByType("navigation");
  const back = (entry as PerformanceNavigationTiming)?.type === "back_forward";
  try {
    const seen = (back ? sessionStorage : localStorage).getItem(KEY) ?? "";
    sessionStorage.setItem(KEY, seen);
    return seen ? Number(seen) : null;
  } catch {
    // Storage is switched off, so every visit is a first one.
    return null;
  }
}

/** Tells whether something is new to this visitor. `position` is how far the page has got. */
export function useIsNew(position: number) {
  const [visit, setVisit] = useState<{ seen: number; since: number }>();
  useEffect(() => {
    const seen = readLastVisit();
    // A later position than the store's own is another store's.
    setVisit(
      seen === null || seen > position
        ? { seen: position, since: Date.now() - FRESH }
        : { seen, since: Infinity },
    );
  }, []);
  useEffect(() => {
    try {
      localStorage.setItem(KEY, String(position));
    } catch {
      // As above.
    }
  }, [position]);
  return (raised: number, at: string): boolean =>
    !!visit && (raised > visit.seen || Date.parse(at) > visit.since);
}
