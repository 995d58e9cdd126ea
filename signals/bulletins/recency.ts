import type { Passage } from "../../shared/domain/revision_change.ts";
import {
  ageInDays,
  findDates,
  isWholeDay,
  type WrittenDate,
} from "../../shared/text/written_dates.ts";
import { kindsOfEvent } from "./events.ts";
import { BACKGROUND, DATES_A_THING, JUST_NOW, RESULTS } from "./wording.ts";

/** Editors trail the news by hours or days, and in the east their date is a day ahead of UTC. */
const FRESH_DAYS = { from: -1, to: 3 };
const FRESH_SOURCE_DAYS = { from: -1, to: 2 };
const RECENT_SOURCE_DAYS = 7;
const RECENT_DAYS = 10;
const LATELY_DAYS = 45;
/** Companies report on a year within about four months. */
const RESULTS_DAYS = 120;

const ORDER = ["day", "week", "month", "last-month", "year", "past"] as const;

/** What a passage's dates and sources say of when its matter happened, seen from its edit. */
export interface Recency {
  /** The nearest past date that it names: one of the last days or the last ten, this month, last month or this year. */
  names: typeof ORDER[number] | null;
  /** The edit wrote that date, which was not in the sentence before. */
  isDateNew: boolean;
  /** It names no date, and its paragraph is about the past. */
  isSetInPast: boolean;
  /** That date has no year, so it may be a day that comes every year. */
  isYearless: boolean;
  /** Its newest source: of the last two days, the last week, no stated day, or older. */
  cites: "fresh" | "recent" | "undated" | "old" | null;
}

/** Null for the future, which says nothing of when a plan was announced. */
function nearness(date: WrittenDate, time: number): Recency["names"] {
  const age = ageInDays(date, time);
  if (isWholeDay(date)) {
    if (age < FRESH_DAYS.from) {
      return date.startsWith("--") && age < -90 ? "past" : null;
    }
    return age <= FRESH_DAYS.to ? "day" : age <= RECENT_DAYS ? "week" : "past";
  }
  if (age < 0) return null;
  if (age <= FRESH_DAYS.to) return date.length > 4 ? "month" : "year";
  return date.length > 4 && age <= 31 ? "last-month" : "past";
}

function freshest({ sources }: Passage, time: number): Recency["cites"] {
  const ages = sources.map(({ date, period, isNew }) => {
    const age = period ? ageInDays(period, time) : 0;
    if (age < FRESH_SOURCE_DAYS.from || age > RECENT_SOURCE_DAYS) {
      return "old";
    }
    if (date) return age <= FRESH_SOURCE_DAYS.to ? "fresh" : "recent";
    return isNew ? "undated" : "old";
  });
  return (["fresh", "recent", "undated", "old"] as const)
    .find((age) => ages.includes(age)) ?? null;
}

export function recencyOf(
  passage: Passage,
  time: number,
  language: string,
): Recency {
  const { text } = passage;
  const cites = freshest(passage, time);
  const isJustReported = cites === "fresh" && passage.grewFrom === null;
  // News is often put at the end of a paragraph about the past.
  const setting = isJustReported && passage.isAppended ? null : passage.setting;
  const isBackground = (before: string): boolean =>
    BACKGROUND.test(before) ||
    (isJustReported && DATES_A_THING.test(before) &&
      kindsOfEvent(text).size > 0);
  const found = findDates(text, language)
    .filter(({ date, index }) =>
      ageInDays(date, time) <= LATELY_DAYS ||
      !isBackground(text.slice(Math.max(0, index - 50), index))
    )
    .map(({ date }) => date)
    .filter((date) =>
      date.length > 4 || !RESULTS.test(text) || ageInDays(date, time) === 0 ||
      ageInDays(date, time) > RESULTS_DAYS
    );
  // A day without a year belongs to the year that was last named.
  const lastYear = (found.find((date) => date[0] !== "-") ?? setting)?.slice(
    0,
    4,
  );
  const isOtherYear = lastYear !== undefined && lastYear[0] !== "-" &&
    ageInDays(lastYear, time) > 60;
  const judged = found.map((date) => ({
    date,
    names: date[0] === "-" && isOtherYear && found.length === 1
      ? "past"
      : nearness(date, time),
  }));
  const names = ORDER.find((near) => judged.some((d) => d.names === near)) ??
    (JUST_NOW.test(text) && !isOtherYear ? "week" : null);
  return {
    names,
    isDateNew: judged.some((d) =>
      d.names === names && passage.dates.includes(d.date)
    ),
    isYearless: judged.every((d) => d.names !== names || d.date[0] === "-"),
    isSetInPast: found.length === 0 && setting !== null &&
      ageInDays(setting, time) > LATELY_DAYS,
    cites,
  };
}
