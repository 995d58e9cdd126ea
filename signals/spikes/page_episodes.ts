import type { Pace } from "../../db/spikes/reads.ts";
import { DAY, HOUR } from "../../shared/time/time.ts";
import { type BuildingSignal, EARLIER } from "./building_signals.ts";
import { type Episode, QUIET } from "./episodes.ts";
import type { PageSignal } from "./page_signals.ts";
import { countBefore } from "./spans.ts";

/** A surge this soon after an alert's last activity, as after a night's lull, belongs to it. */
export const SUDDEN_REJOIN = 12 * HOUR;
/** The same for a day's crowd. Beyond it, the crowd has to outgrow the earlier one. */
export const BUILDING_REJOIN = EARLIER.to;
/** A building story has hours between its editors, so it stays open for longer. */
const BUILDING_QUIET = 12 * HOUR;
/** A sudden story goes on as a building one once this many more have arrived after the surge. */
const AFTERMATH = 10;
/** A story that is still open alerts again when it is this old, and has grown this many times. */
const OUTGROWN = { after: 3 * DAY, growth: 3 };

export interface PageEpisode extends Episode<PageSignal> {
  /** `sudden` once any surge in it would have raised an alert by itself. */
  pace: Pace;
  isBuilding: boolean;
}

function begin(first: PageSignal | BuildingSignal): PageEpisode {
  const isBuilding = "pace" in first;
  return {
    first,
    peak: first.score,
    lastActive: first.time,
    quietAt: first.time + (isBuilding ? BUILDING_QUIET : QUIET),
    pace: isBuilding ? "building" : "sudden",
    isBuilding,
  };
}

function extend(episode: PageEpisode, signal: PageSignal, quiet: number): void {
  episode.lastActive = signal.time;
  episode.quietAt = Math.max(episode.quietAt, signal.time + quiet);
  episode.peak = Math.max(episode.peak, signal.score);
}

/** Whether the signal belongs to the episode, which it then extends. */
function takesSudden(episode: PageEpisode, signal: PageSignal): boolean {
  const rejoin = SUDDEN_REJOIN + (episode.isBuilding ? BUILDING_QUIET : 0);
  if (signal.time - episode.lastActive > (signal.raises ? rejoin : QUIET)) {
    return false;
  }
  extend(episode, signal, QUIET);
  if (signal.raises) episode.pace = "sudden";
  return true;
}

function takesBuilding(
  episode: PageEpisode,
  signal: BuildingSignal,
  arrivals: number[],
): boolean {
  const { time, earlier, observed, raises } = signal;
  if (time - episode.lastActive > BUILDING_REJOIN) return false;
  const hasOutgrown = time - episode.first.time > OUTGROWN.after &&
    earlier > 0 && observed >= OUTGROWN.growth * earlier;
  if (hasOutgrown) return false;
  // A surge stays in the day's count for a day, which alone is no reason to keep its alert open.
  const goesOn = episode.isBuilding
    ? raises || time <= episode.quietAt
    : countBefore(arrivals, time + 1) -
        countBefore(arrivals, episode.lastActive + 1) >= AFTERMATH;
  if (goesOn) {
    episode.isBuilding = true;
    extend(episode, signal, BUILDING_QUIET);
  }
  return true;
}

/** One subject's stories. One that changes its pace stays the same story. `arrivals` are times. */
export function pageEpisodes(
  sudden: Iterable<PageSignal>,
  building: Iterable<BuildingSignal>,
  arrivals: number[],
): PageEpisode[] {
  const episodes: PageEpisode[] = [];
  const signals: (PageSignal | BuildingSignal)[] = [...sudden, ...building];
  for (const signal of signals.sort((a, b) => a.time - b.time)) {
    const last = episodes.at(-1);
    const isTaken = last &&
      ("pace" in signal
        ? takesBuilding(last, signal, arrivals)
        : takesSudden(last, signal));
    if (isTaken || !signal.raises) continue;
    if (last) last.quietAt = Math.min(last.quietAt, signal.time);
    episodes.push(begin(signal));
  }
  return episodes;
}
