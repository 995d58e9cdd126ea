import { readLatestMinute } from "../../../db/counts/activity.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readBoundedStart } from "../../../db/counts/language_counts.ts";
import {
  lacksMinutes,
  readSteps,
  readWatchedHours,
} from "../../../db/counts/period_counts.ts";
import { floorTo, HOUR, MINUTE, type Span } from "../../../shared/time/time.ts";
import type { Period, SliderBars } from "../../client/overview.ts";
import { countriesOf, valuesOf } from "../../client/scope.ts";
import { type Filters, PERIODS } from "../../client/view.ts";
import { watchedPart } from "./levels.ts";

/** How far the newest edit may be from our clock, either way, and still be live. */
const LIVE_WITHIN = 5 * MINUTE;
/** The language filter counts single edits, and looks at no more than this many. */
const MOST_SCANNED = 30_000;

export interface Window {
  period: Period;
  /** What is counted. */
  span: Span;
  /** The span's end or, when it is live, the end of this minute. */
  end: number;
  /** The end of the store's last minute. */
  newest: number;
}

const ceilTo = (time: number, size: number) => Math.ceil(time / size) * size;

/** The period that `filters` ask for; null when the store is empty. */
export async function loadWindow(
  sql: Sql,
  filters: Filters,
): Promise<Window | null> {
  const now = floorTo(Date.now(), MINUTE);
  const horizon = now + LIVE_WITHIN;
  const latest = (await readLatestMinute(sql, new Date(horizon)))?.getTime();
  if (latest === undefined) return null;
  const current = latest < horizon && now - latest <= LIVE_WITHIN;
  const kind = filters.at ? "replay" : current ? "live" : "past";
  const name = filters.period ?? (current ? "1h" : "24h");
  const newest = (current ? now : latest) + MINUTE;
  // Where retention has removed the minutes, only whole hours can be counted.
  const grainAt = async (time: number) =>
    await lacksMinutes(sql, { from: time, to: time }) ? HOUR : MINUTE;
  const asked = filters.at ? Date.parse(filters.at) : newest;
  const end = filters.at ? ceilTo(asked, await grainAt(asked)) : asked;
  const start = end - PERIODS[name].length;
  const whole = {
    from: start - start % await grainAt(start),
    to: kind === "live" ? horizon : end,
  };
  const [from, hours] = await Promise.all([
    filters.language ? readBoundedStart(sql, whole, MOST_SCANNED) : whole.from,
    readWatchedHours(sql, whole),
  ]);
  const passed = Math.max(from, Math.min(end, newest));
  // In the first moments of an hour its first edit may be still to come.
  if (current) hours.add(floorTo(now, HOUR));
  const period: Period = {
    kind,
    name,
    from: new Date(from).toISOString(),
    to: new Date(whole.to).toISOString(),
    watched: watchedPart({ from, to: passed }, hours) * (passed - from) /
      Math.max(1, end - from),
    shortened: from > whole.from,
  };
  return { period, span: { from, to: whole.to }, end, newest };
}

/**
 * The bars under the slider. Their spans are laid end to end back from the
 * newest edit, so that the bars hold still while the slider moves.
 */
export async function loadSliderBars(
  sql: Sql,
  filters: Filters,
  { period, end, newest }: Window,
  oldest: number,
): Promise<SliderBars> {
  const country = countriesOf(filters) ?? "*";
  const topic = valuesOf(filters.topic) ?? "all";
  const { span, bar } = PERIODS[period.name];
  const around = { from: end - span, to: end + span };
  const step = bar < HOUR && await lacksMinutes(sql, around) ? HOUR : bar;
  const last = ceilTo(newest, step);
  const to = last - Math.max(0, Math.floor((last - end) / span)) * span;
  const from = to - span;
  const steps = await readSteps(sql, { country, topic, step, from, to });
  const bars: SliderBars["bars"] = Array(span / step).fill(null);
  for (const { at, edits, human_edits } of steps) {
    bars[(at - from) / step] = filters.bots ? human_edits : edits;
  }
  return { from, to, bars, oldest, newest };
}
