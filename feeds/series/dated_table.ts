import { excerpt, FileError, type Problem } from "../../shared/files/errors.ts";
import type { Line } from "../../shared/files/lines.ts";
import { type GridRow, splitRows } from "./grid.ts";
import { clockRank, dateRank, headingKey } from "./headings.ts";
import { filled, findHeader, findLayout } from "./layout.ts";
import { type DecimalMark, isNumber } from "./numbers.ts";
import { datingOf } from "./periods.ts";
import { withDateColumn } from "./reshape.ts";
import {
  isDate,
  readStamps,
  type SeriesDateOrder,
  type Stamp,
} from "./stamps.ts";

export interface SeriesOptions {
  dateOrder?: SeriesDateOrder;
  decimal?: DecimalMark;
  encoding?: string;
  /** The name of a workbook's sheet. */
  sheet?: string;
  /** An IANA name: the zone of times that give none, and the zone in which days are counted. */
  timeZone?: string;
  onWarning?(message: string): void;
}

export interface DatedRow extends GridRow {
  stamp: Stamp;
}

/** A table with a date in each row. */
export interface DatedTable {
  path: string;
  separator: string;
  /** One heading a column, as written; empty where there is none. */
  names: string[];
  /** The lines above the data, the header among them. */
  above: string[][];
  /** The date's column, and the time's if it has its own. */
  dateColumns: number[];
  rows: DatedRow[];
  skipped: Problem[];
  /** Commas and no quotes in the data, as programs write it: a dot is then a decimal point. */
  isPlainCsv: boolean;
}

const MAX_COLUMNS = 50_000;

function clockColumn(names: string[], rows: GridRow[], date: number): number {
  const { cells = [] } = rows[0] ?? {};
  if (cells[date]?.includes(":")) return -1;
  return cells.findIndex((cell, i) => {
    const isNamed = clockRank(names[i] ?? "") >= 0;
    return i !== date &&
      (/^\d\d?:\d\d(:[\d.]+)?( ?[ap]m)?$/i.test(cell)
        ? isNamed || Math.abs(i - date) === 1
        : isNamed && /^\d{1,6}$/.test(cell) &&
          // A column of numbers headed Time may be a series. It is the time of
          // day only if it is constant or the dates repeat.
          (rows.every((row) => row.cells[i] === cell) ||
            rows.some((row, at) =>
              row.cells[date] === rows[at + 1]?.cells[date]
            )));
  });
}

/** `930`, `0930` and `093000` are all 09:30, going by the longest value in the column. */
function clockReader(cells: string[]): (cell: string) => string {
  const width = cells.some((cell) => cell.length > 4) ? 6 : 4;
  return (cell) =>
    /^\d+$/.test(cell)
      ? cell.padStart(width, "0").replace(/\d\d(?!$)/g, "$&:")
      : cell;
}

/** The rows that fit the header. Each part of a joined file brings its own, perhaps in another order. */
function bodyRows(
  items: (GridRow | Problem)[],
  header: string[],
  column: number,
  skipped: Problem[],
): GridRow[] {
  const keys = header.map(headingKey);
  const rows: GridRow[] = [];
  let order: number[] | "same" | "foreign" = "same";
  for (const item of items) {
    if ("problem" in item) {
      skipped.push(item);
      continue;
    }
    const { line, cells } = item;
    const isHeader = filled(cells) > 1 && !cells.some(isNumber) &&
      !cells.some((cell) => isDate(cell, false)) &&
      cells.some((cell) => dateRank(cell) >= 0);
    if (isHeader) {
      const found = cells.map(headingKey);
      const places = keys.map((key) => found.indexOf(key));
      order = found.join() === keys.join()
        ? "same"
        : places.filter((place) => place >= 0).length > keys.length / 2 &&
            places[column] !== -1
        ? places
        : "foreign";
    } else if (order === "foreign") {
      skipped.push({ line, problem: "it is under another header" });
    } else if (order !== "same") {
      rows.push({ line, cells: order.map((place) => cells[place] ?? "") });
    } else if (header.length > 0 && filled(cells) > header.length) {
      skipped.push({
        line,
        problem: `it has ${
          filled(cells)
        } cells where the header has ${header.length}`,
      });
    } else rows.push(item);
  }
  // Some vendors leave a row's empty cells off; if only the last row is short, the file broke off.
  const short = rows.filter(({ cells }) => cells.length < filled(header));
  const last = rows.at(-1);
  if (
    last && rows.length > 1 && short[0] === last &&
    isDate(last.cells[column] ?? "", true)
  ) {
    skipped.push({ line: last.line, problem: "it is cut short" });
    rows.pop();
  }
  return rows;
}

const ROUNDED_TIME = /(?<![\d.])[12][.,]\d{0,8}E\+(?:0?9|1[23589])\b/i;

function whyUndated(lines: Line[]): string {
  for (const { line, text } of lines.slice(0, 20)) {
    const [rounded] = ROUNDED_TIME.exec(text) ?? [];
    if (!rounded) continue;
    return `line ${line}: its times were rounded to ${rounded}, as a spreadsheet does to long numbers, and the dates are lost; export it again, or format that column as a number without decimals before saving`;
  }
  return `it has no rows with a date and a number; it starts with ${
    excerpt(lines[0]?.text ?? "")
  }`;
}

/** What a table's heading or cells say about the dates of weeks or months. */
export function tableDating(
  { names, rows, dateColumns: [column = 0] }: DatedTable,
): ReturnType<typeof datingOf> {
  return datingOf(names[column] ?? "", rows[0]?.cells[column] ?? "");
}

/** Finds the separator, dates and header of a table among any titles and footers. `isKnown` tells the headings expected. */
export function readDatedTable(
  path: string,
  lines: Line[],
  options: SeriesOptions,
  isKnown: (heading: string) => boolean,
): DatedTable {
  let layout = findLayout(lines);
  if (!layout) {
    const reshaped = withDateColumn(lines);
    layout = reshaped ? findLayout(reshaped) : undefined;
    if (!reshaped || !layout) {
      throw new FileError(path, whyUndated(lines));
    }
    lines = reshaped;
  }
  const { separator, column, start } = layout;
  const above = splitRows(lines.filter(({ line }) => line < start), separator)
    .flatMap((row) => "cells" in row ? [row.cells] : []);
  const data = lines.filter(({ line }) => line >= start);
  const header = findHeader(above, column, isKnown);
  const skipped: Problem[] = [];
  const body = bodyRows(splitRows(data, separator), header, column, skipped);
  const width = header.length || filled(body[0]?.cells ?? []);
  if (width > MAX_COLUMNS) {
    throw new FileError(
      path,
      "it has more than the limit of 50,000 columns; split it",
    );
  }
  const names = Array.from({ length: width }, (_, i) => header[i] ?? "");

  const clock = clockColumn(names, body, column);
  const readClock = clockReader(body.map(({ cells }) => cells[clock] ?? ""));
  const stamps = readStamps(
    path,
    body.map(({ line, cells }) => ({
      line,
      text: `${cells[column] ?? ""} ${readClock(cells[clock] ?? "")}`.trim(),
    })),
    options.dateOrder,
  );
  const rows: DatedRow[] = [];
  body.forEach(({ line, cells }, i) => {
    const stamp = stamps[i];
    if (stamp) rows.push({ line, cells, stamp });
    else {
      skipped.push({
        line,
        problem: `${excerpt(cells[column] ?? "")} is no date`,
      });
    }
  });
  return {
    path,
    separator,
    names,
    above,
    dateColumns: clock < 0 ? [column] : [column, clock],
    rows,
    skipped,
    isPlainCsv: separator === "," && !data[0]?.text.endsWith('"') &&
      !data.some(({ text }) => /"[^",]*\d[.,]\d{3}"/.test(text)),
  };
}

/**
 * The indices of a table's rows by their value in `column`, as first spelled; all under null if
 * that is -1. Values with the same `keyOf` are one.
 */
export function rowsBySubject(
  { rows }: DatedTable,
  column: number,
  keyOf: (value: string) => string,
): [subject: string | null, indices: number[]][] {
  const valueAt = (i = -1) => rows[i]?.cells[column] ?? "";
  return [...Map.groupBy(rows.keys(), (i) => keyOf(valueAt(i))).values()]
    .map((indices) => [valueAt(indices[0]) || null, indices]);
}
