// How files write weeks and months.
import { DAY, HOUR, isoDay } from "../../shared/time/time.ts";

const RANGE = /^(\d{4}-\d\d-\d\d) ?(?:[-–/]|to) ?\d{4}-\d\d-\d\d$/;
const SHORT_MONTH = /^(\p{L}{3})-(\d\d)$/u;

function isoWeekStart(year: number, week: number): string {
  // 4 January is always in week 1.
  const fourth = new Date(Date.UTC(year, 0, 4));
  const monday = +fourth - (fourth.getUTCDay() + 6) % 7 * DAY;
  return isoDay(monday + (week - 1) * 7 * DAY);
}

/** A month, an ISO week or a range of dates as its first day. Other text is returned as it is. */
export function firstDayOf(cell: string): string {
  if (/^\d{4}-\d\d-\d\d$/.test(cell)) return cell;
  return cell.replace(RANGE, "$1")
    .replace(/^((?:19|20)\d\d) ?[-/M年] ?(\d\d?)月?$/, "$1-$2-01")
    .replace(/^(\d\d?)[-/]((?:19|20)\d\d)$/, "$2-$1-01")
    .replace(/^(\p{L}{3,})\.?[- ]((?:19|20)\d\d)$/u, "1 $1 $2")
    .replace(SHORT_MONTH, "1 $1 $2")
    .replace(
      /^(\d{4})-?W([0-4]\d|5[0-3])$/,
      (_, year, week) => isoWeekStart(Number(year), Number(week)),
    );
}

/** A spreadsheet shows a month as `Jan-19`. If `Jan-20` comes next, they are days without a year. */
export function areDaysWithoutYear(cells: string[]): boolean {
  const months = [...new Set(cells)]
    .flatMap((cell) => SHORT_MONTH.exec(cell)?.[1] ?? []);
  return months.filter((month, i) => month === months[i - 1]).length >
    months.length / 4;
}

/** Whether times are over a year of months, one after the other, in any order. */
export function areMonthly(times: number[]): boolean {
  const sorted = [...new Set(times)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((time, i) => (time - sorted[i]!) / DAY);
  return gaps.length >= 12 &&
    gaps.filter((gap) => gap >= 25 && gap <= 35).length >= gaps.length * 0.9;
}

/** Whether times, in UTC, are the midnights that begin weeks or months east of Greenwich. */
export function areEvesOfPeriods(times: number[]): boolean {
  const mornings = times.map((time) => new Date(time + 11 * HOUR));
  // 23:00 throughout is more likely the last hour of each period.
  return times.some((time) => time % DAY !== 23 * HOUR) &&
    times.every((time) => time % (HOUR / 4) === 0) &&
    [
      (date: Date) => date.getUTCDay() === 1,
      (date: Date) => date.getUTCDate() === 1,
      // The last bar may be today's.
    ].some((begins) => mornings.filter(begins).length > times.length * 0.9);
}

/** Whether a column's dates name the start or the end of a week or month, where its heading or first cell says. */
export function datingOf(
  heading: string,
  cell: string,
): { dating?: "start" | "end" } {
  if (firstDayOf(cell) !== cell) return { dating: "start" };
  const words = heading.slice(0, 200).replace(/(?<=[a-z])(?=[A-Z])|_/g, " ");
  if (
    /\b((week|month|period)?end(s|ed|ing|e)?|w\/e|fin)\b/i.test(words) ||
    /^(to|until)( date)?$/i.test(words)
  ) {
    return { dating: "end" };
  }
  return /start|begin|commenc|\bw\/c\b|week of/i.test(words)
    ? { dating: "start" }
    : {};
}
