import { excerpt, FileError, type Problem } from "../../shared/files/errors.ts";
import { isBookkeeping } from "../series/bookkeeping.ts";
import { Columns } from "../series/columns.ts";
import {
  type DatedTable,
  readDatedTable,
  rowsBySubject,
  type SeriesOptions,
  tableDating,
} from "../series/dated_table.ts";
import { subjectRank } from "../series/headings.ts";
import { isMissing } from "../series/numbers.ts";
import { withoutRepeats } from "../series/repeats.ts";
import { fromRecords, parseIfJson } from "../series/reshape.ts";
import { readSource } from "../series/source.ts";
import { seriesDatesOf } from "../series/stamps.ts";

export interface AttentionSeries {
  name: string;
  /** Oldest first. A day without a value has no point. `ts` is there if the file has several rows a day. */
  points: { day: string; value: number; ts?: Date }[];
  /** What the dates of weeks or months name, where the file says. */
  dating?: "start" | "end";
}

/** The text column that names each row's series, where dates repeat; otherwise -1. */
function subjectColumn(table: DatedTable, numeric: number[]): number {
  const { names, rows } = table;
  const distinct = (column: number) =>
    new Set(rows.map(({ stamp, cells }) => `${stamp.wall} ${cells[column]}`))
      .size;
  const dates = distinct(-1);
  return [...names.keys()].find((column) =>
    !numeric.includes(column) && !isBookkeeping(table, column) &&
    distinct(column) > dates &&
    (subjectRank(names[column] ?? "") >= 0 || distinct(column) >= dates * 1.5)
  ) ?? -1;
}

/**
 * Reads a date column and one column a series, or rows of date, name and value.
 * What it leaves out is told to `onWarning`.
 */
export async function readAttentionFile(
  path: string,
  options: SeriesOptions = {},
): Promise<AttentionSeries[]> {
  const lines = await readSource(path, options);
  const table = readDatedTable(
    path,
    fromRecords(parseIfJson(path, lines)) ?? lines,
    options,
    () => false,
  );
  const columns = new Columns(table, options.decimal);
  const filled = columns.numeric();
  const numeric = [...table.names.keys()].filter((column) =>
    filled.includes(column) ||
    (table.names[column] && columns.cells(column).every(isMissing))
  );
  const subject = subjectColumn(table, numeric);
  const problems: Problem[] = [...table.skipped];
  const kind = table.separator === "," ? "counts" : "amounts";
  const values = new Map(numeric.map((at) => [at, columns.values(at, kind)]));

  const series: AttentionSeries[] = [];
  for (
    const [owner, indices] of rowsBySubject(
      table,
      subject,
      (name) => name.normalize(),
    )
  ) {
    const rows = indices.flatMap((i) => table.rows[i] ?? []);
    const { step, times } = seriesDatesOf(
      rows.map((row) => row.stamp),
      options.timeZone,
    );
    for (const [column, numbers] of values) {
      const entries = rows.flatMap(({ line, cells }, i) => {
        const [value, time] = [numbers[indices[i] ?? -1], times[i]];
        if (typeof value === "number" && time) return { line, value, ...time };
        const cell = cells[column] ?? "";
        if (!isMissing(cell)) {
          problems.push({ line, problem: `${excerpt(cell)} is no number` });
        }
        return [];
      });
      const heading = table.names[column] || `column ${column + 1}`;
      const name = owner === null
        ? heading
        : numeric.length > 1
        ? `${owner} ${heading}`
        : owner;
      series.push({
        name: series.some((other) => other.name === name)
          ? `${name} (column ${column + 1})`
          : name,
        ...tableDating(table),
        points: withoutRepeats(
          path,
          entries,
          (problem) => problems.push(problem),
        )
          .map(({ day, value, ts }) =>
            step ? { day, value, ts } : { day, value }
          ),
      });
    }
  }

  const [first] = problems.sort((a, b) => a.line - b.line);
  const example = first ? `line ${first.line}: ${first.problem}` : "";
  if (!series.some(({ points }) => points.length > 0)) {
    throw new FileError(
      path,
      example || "it has no column of numbers beside its dates",
    );
  }
  if (first) {
    const count = new Set(problems.map(({ line }) => line)).size;
    options.onWarning?.(
      `values are left out on ${count} of its lines, first on ${example}`,
    );
  }
  const unused = table.names.filter((name, column) =>
    name && column !== subject && !numeric.includes(column) &&
    !isBookkeeping(table, column)
  );
  if (unused.length > 0) {
    options.onWarning?.(
      `these columns hold no series and are left out: ${
        unused.slice(0, 10).map(excerpt).join(", ")
      }`,
    );
  }
  return series;
}
