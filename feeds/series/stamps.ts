import { exchangeDay } from "../../shared/domain/markets.ts";
import { DAY, HOUR, isoDay } from "../../shared/time/time.ts";
import { momentOf } from "../../shared/time/zones.ts";
import { type DateOrder, DateReader } from "../../shared/files/dates.ts";
import { excerpt, FileError } from "../../shared/files/errors.ts";
import {
  areDaysWithoutYear,
  areEvesOfPeriods,
  areMonthly,
  firstDayOf,
} from "./periods.ts";

export type SeriesDateOrder = DateOrder | "ymd";

/** A date or time as a file gives it. */
export interface Stamp {
  /** The clock's reading, as if it were UTC. */
  wall: number;
  /** Epoch milliseconds, where the file names a zone or gives Unix time. */
  moment: number | null;
}

const [FIRST_DAY, LAST_DAY] = [Date.UTC(1600, 0), Date.UTC(2200, 0)];
const READERS = { dmy: new DateReader("dmy"), mdy: new DateReader("mdy") };
const ZONE =
  /(?<=\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?) ?(?:(?:Z|UTC?|GMT|[A-Z]{1,3}T)?[ ]?[+-]\d\d?(?::?\d\d)?|Z|UTC?|[A-Z]{1,3}T)(?![\w/.:-])/i;
const SHORT_YEAR_FIRST = /^(\d\d)([-/.])(\d\d?)\2(\d\d?)(?!\d)/;
const NEEDS_ORDER = /^(\p{L}+\.?,? )?\d\d?[-/. ]+\d\d?[-/. ]+\d/u;

function normalizeDate(cell: string): string {
  return firstDayOf(cell).replace(
    /^\d[.,]\d{9,}e\+?\d\d?$/i,
    (number) => BigInt(Math.round(Number(number.replace(",", ".")))).toString(),
  ).replace(
    /^((?:19|20)\d{6})([012]\d)([0-5]\d)?$/,
    (_, d, h, m) => `${d}${h}${m ?? "00"}00`,
  )
    .replace(/^(\d{4})(\d\d)(\d\d)(?= +\d\d?:)/, "$1-$2-$3")
    .replace(/^(\d{8}) (\d{6})$/, "$1$2")
    .replace(/^(\d\d?)(\p{L}{3})(\d+)$/u, "$1 $2 $3")
    // Taiwan counts years from 1912, and Thailand from 543 BC.
    .replace(
      /^1[0-3]\d(?=[/年]\d\d[/月]\d\d)/,
      (year) => `${Number(year) + 1911}`,
    )
    .replace(/(?<=^\d\d?\/\d\d?\/)25\d\d\b/, (year) => `${Number(year) - 543}`)
    // A weekday, in any language.
    .replace(
      /^[\p{L}-]+\.?,? (?=\d\d?\.? \p{L}{2,}.* \d{4}|\d\d?[./]\d\d?[./]\d)/u,
      "",
    )
    .replace(/(?<=\d{4}) ?[гr]\.?$/, "")
    .replace(/[년월일]|\(\p{L}{1,3}\)$/gu, " ").trim();
}

export function readStamp(cell: string, order: SeriesDateOrder): Stamp | null {
  if (cell.length > 80) return null;
  let text = normalizeDate(cell);
  if (order === "ymd") {
    text = text.replace(SHORT_YEAR_FIRST, "$4-$3-$1");
  }
  const reader = READERS[order === "mdy" ? "mdy" : "dmy"];
  const time = reader.read(text);
  if (typeof time !== "number") return null;
  if (/^\d{9,}([.,]\d+)?$/.test(text) && text.length !== 14) {
    return { wall: time, moment: time };
  }
  const bare = text.includes(":") ? text.replace(ZONE, "") : text;
  const wall = bare === text ? time : reader.read(bare);
  if (typeof wall !== "number") return null;
  // A two-digit year that would lie over a year ahead is in the last century: 62 is 1962.
  if (wall > Date.now() + 366 * DAY && !/\d{4}/.test(text)) {
    const date = new Date(wall);
    const past = date.setUTCFullYear(date.getUTCFullYear() - 100);
    return { wall: past, moment: null };
  }
  if (wall > LAST_DAY || wall < FIRST_DAY) return null;
  return { wall, moment: bare === text ? null : time };
}

/** Whether a cell can be a date. A bare number counts only if `numbers`, apart from YYYYMMDD. */
export function isDate(cell: string, numbers: boolean): boolean {
  const isBare = /^[\d]+([.,]\d+)?$/.test(cell);
  if (isBare && !numbers && !/^(19|20)\d{6}$/.test(cell)) return false;
  // Grouped thousands, such as 1.234,5 or 1,012,10, have three parts too.
  if (/^[\d.]*,[\d.,]*$/.test(cell) && !isBare) return false;
  return /\d/.test(cell) &&
    (["dmy", "mdy", "ymd"] as const).some((order) => readStamp(cell, order));
}

/** The sum of the jumps in time from row to row. Dates read in the wrong order jump further. */
function totalJump(stamps: (Stamp | null)[]): number {
  const times = stamps.flatMap((stamp) => stamp?.wall ?? []);
  return times.reduce(
    (sum, t, i) => sum + Math.abs(t - (times[i - 1] ?? t)),
    0,
  );
}

/** Reads a column of dates in the one order that suits all of it; null for a cell that is no date. */
export function readStamps(
  path: string,
  cells: { line: number; text: string }[],
  given?: SeriesDateOrder,
): (Stamp | null)[] {
  if (areDaysWithoutYear(cells.map(({ text }) => text))) {
    throw new FileError(
      path,
      `its dates, such as ${
        excerpt(cells[0]?.text ?? "")
      }, have no year; export it again with whole dates`,
    );
  }
  const readAll = (order: SeriesDateOrder) =>
    cells.map(({ text }) => readStamp(text, order));
  if (given || !cells.some(({ text }) => NEEDS_ORDER.test(text))) {
    return readAll(given ?? "dmy");
  }
  const [dmy, mdy] = [readAll("dmy"), readAll("mdy")];
  const onlyDmy = cells.filter((_, i) => dmy[i] && !mdy[i]);
  const onlyMdy = cells.filter((_, i) => mdy[i] && !dmy[i]);
  const best = onlyMdy.length > onlyDmy.length ? mdy : dmy;
  if (cells.some(({ text }) => SHORT_YEAR_FIRST.test(text))) {
    // 21-03-04 may start or end with its year. The year is at the end that
    // changes least from row to row.
    const ymd = readAll("ymd");
    const fitsAll = best.every((stamp, i) => ymd[i] || !stamp);
    if (fitsAll && totalJump(ymd) * 5 < totalJump(best)) return ymd;
  }
  const advice = "pass --date-order dmy or --date-order mdy";
  const [dayFirst, monthFirst] = [onlyDmy[0], onlyMdy[0]];
  const counts = [onlyDmy.length, onlyMdy.length];
  if (
    dayFirst && monthFirst && Math.min(...counts) * 20 > Math.max(...counts)
  ) {
    throw new FileError(
      path,
      `it mixes date orders: ${
        excerpt(dayFirst.text)
      } on line ${dayFirst.line} and ${
        excerpt(monthFirst.text)
      } on line ${monthFirst.line}; export it again with one, or ${advice}`,
    );
  }
  // No country writes the month first with dots.
  const unclear = cells.find(({ text }, i) =>
    dmy[i]?.wall !== mdy[i]?.wall && !/^\d+\. ?\d+\./.test(text)
  );
  if (dayFirst || monthFirst || !unclear) return best;
  // Read the other way, the firsts of months are twelve days of each January.
  const [monthly, ...others] = [dmy, mdy].filter((stamps) =>
    areMonthly(stamps.flatMap((stamp) => stamp?.wall ?? []))
  );
  if (monthly && others.length === 0) return monthly;
  throw new FileError(
    path,
    `line ${unclear.line}: nothing in the file shows whether ${
      excerpt(unclear.text)
    } has the day or the month first; ${advice}`,
  );
}

export interface SeriesDates {
  /** The usual time between rows in milliseconds, where that is less than a day; otherwise null. */
  step: number | null;
  times: { day: string; ts: Date }[];
  /** How many daily rows were dated on a Sunday evening in no zone, and so had all evenings moved to the next day. */
  sundays: number;
}

/** The days and moments of one series. Daily rows get 00:00 UTC; times without a zone are in `timeZone`, or UTC. */
export function seriesDatesOf(stamps: Stamp[], timeZone?: string): SeriesDates {
  const walls = [...new Set(stamps.map(({ wall }) => wall))].sort((a, b) =>
    a - b
  );
  const steps = walls.slice(1).map((wall, i) => wall - (walls[i] ?? wall))
    .sort((a, b) => a - b);
  const step = steps[steps.length >> 1] ?? DAY;
  const dayOf = ({ wall, moment }: Stamp) =>
    timeZone && moment !== null
      ? exchangeDay(new Date(moment), timeZone)
      : isoDay(wall);
  if (step <= 12 * HOUR) {
    const times = stamps.map((stamp) => ({
      day: dayOf(stamp),
      ts: new Date(stamp.moment ?? momentOf(stamp.wall, timeZone ?? "UTC")),
    }));
    return { step, times, sundays: 0 };
  }
  const isUtc = timeZone === "UTC";
  const isEarly = areEveningsBefore(stamps, ({ wall, moment }) => {
    const hour = wall % DAY / HOUR;
    // Without a zone, an afternoon may be the close of an exchange that trades on Sundays.
    if (moment === null) return hour >= (isUtc ? 13 : 20);
    return wall === moment && hour >= 13 && (isUtc || !timeZone);
  });
  const times = stamps.map((stamp) => {
    // A time of exactly midnight stands for that date, and is not moved to another zone.
    const day = stamp.wall % DAY === 0
      ? isoDay(stamp.wall)
      : isEarly
      ? isoDay(stamp.wall + 11 * HOUR)
      : dayOf(stamp);
    return { day, ts: new Date(day) };
  });
  const sundays =
    stamps.filter(({ wall, moment }) =>
      isEarly && step < 4 * DAY && !isUtc && moment === null &&
      new Date(wall).getUTCDay() === 0
    ).length;
  return { step: null, times, sundays };
}

/**
 * Whether these are midnights or openings east of Greenwich written in UTC, so that
 * trading days run from Sunday evening to Thursday evening, or weeks and months begin a day early.
 */
function areEveningsBefore(
  stamps: Stamp[],
  isEvening: (stamp: Stamp) => boolean,
): boolean {
  const late = stamps.filter(({ wall }) => wall % DAY >= 13 * HOUR);
  const weekdays = new Set(late.map(({ wall }) => new Date(wall).getUTCDay()));
  const lacksFridays = weekdays.has(0) && weekdays.size > 1 && !weekdays.has(5);
  return (lacksFridays ||
    stamps.length > 3 && areEvesOfPeriods(stamps.map(({ wall }) => wall))) &&
    late.length > 0 && late.every(isEvening);
}
