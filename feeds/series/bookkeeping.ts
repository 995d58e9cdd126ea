// Columns of row numbers and of further dates, which are never a series or a series' name.
import { DAY } from "../../shared/time/time.ts";
import type { DatedTable } from "./dated_table.ts";
import { dateRank, subjectRank } from "./headings.ts";
import { isMissing, readNumber } from "./numbers.ts";
import { isDate, readStamp } from "./stamps.ts";

type Sample = { cell: string; wall: number }[];

const SAMPLE_ROWS = 200;
/** Over this many rows, no real series counts up by one or repeats the calendar. */
const ENOUGH_ROWS = 20;
const UNNAMED = /^(|#|\.+1|unnamed\W*\d+(\.\d+)?)$/i;
const ROW_NUMBER = /^(index|id|n[or]\.?|row(.?(id|no|number))?|x|level_0)$/i;

/** A column's first cells that have a value, each with its row's date. */
export function sampleOf({ rows }: DatedTable, column: number): Sample {
  const sample: Sample = [];
  for (const { cells, stamp: { wall } } of rows) {
    const cell = cells[column] ?? "";
    if (!isMissing(cell) && sample.push({ cell, wall }) === SAMPLE_ROWS) break;
  }
  return sample;
}

function countsRows(name: string, sample: Sample): boolean {
  const numbers = sample.map(({ cell }) => readNumber(cell, ".") ?? NaN);
  const steps = numbers.slice(1).map((n, i) => n - numbers[i]!);
  const mostly = (test: (step: number) => boolean) =>
    steps.filter(test).length >= Math.max(1, steps.length * 0.9);
  const isLong = sample.length >= ENOUGH_ROWS;
  if (UNNAMED.test(name) || ROW_NUMBER.test(name)) {
    // A table that was filtered keeps its old numbers.
    return mostly((step) => Math.abs(step) === 1) ||
      isLong && numbers.every(Number.isInteger) && mostly((step) => step > 0);
  }
  return isLong && numbers[0]! <= 1 && mostly((step) => step === 1);
}

function holdsTimes(name: string, sample: Sample): boolean {
  const all = (test: (cell: string, wall: number) => boolean) =>
    sample.every(({ cell, wall }) => test(cell, wall));
  const isNamedSo = dateRank(name) >= 0 ||
    /time|stamp|date|[_ ]at$/i.test(name);
  const isPart = (part: (date: Date) => number) =>
    sample.length >= ENOUGH_ROWS &&
    all((cell, wall) => Number(cell) === part(new Date(wall)));
  return sample.length > 0 && (
    subjectRank(name) < 0 && all((cell) => isDate(cell, false)) ||
    all((cell, wall) =>
        Math.abs((readStamp(cell, "dmy")?.wall ?? NaN) - wall) < 32 * DAY
      ) && (isNamedSo || sample.length >= ENOUGH_ROWS) ||
    isNamedSo && all((cell) => (readNumber(cell, ".") ?? 0) > 1e9) ||
    isPart((date) => date.getUTCFullYear()) ||
    dateRank(name) >= 0 && isPart((date) => date.getUTCMonth() + 1) ||
    isPart((date) => date.getUTCDate())
  );
}

/** Whether a column holds dates, times or row numbers. */
export function isBookkeeping(table: DatedTable, column: number): boolean {
  const { names, dateColumns } = table;
  if (dateColumns.includes(column)) return true;
  const name = names[column] ?? "";
  const sample = sampleOf(table, column);
  const isIndex = UNNAMED.test(name) && column < Math.min(...dateColumns) &&
    sample.every(({ cell }) => readNumber(cell, ".") !== null);
  return isIndex || countsRows(name, sample) || holdsTimes(name, sample);
}
