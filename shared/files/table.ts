import { type Cells, splitCells } from "./cells.ts";
import { excerpt, FileError, type Problem } from "./errors.ts";
import { type Line, MAX_LINE_LENGTH } from "./lines.ts";

export interface TableRow {
  /** The line on which the row starts. */
  line: number;
  /** The trimmed cells, keyed by `columnName`. Of two columns with one name, the first counts. */
  record: Record<string, string>;
}

export interface TableShape {
  /** Tells the header from titles and data, given a line's cells as `columnName`s. */
  isHeader(names: string[]): boolean;
  /** Completes "it has no header line with …". */
  expected: string;
}

const SEPARATORS = [",", "\t", ";", "|"];
const MAX_LINES_ABOVE_HEADER = 100;
const MAX_LINES_IN_ROW = 200;

/** One spelling for `Meta.ID`, ` meta id ` and `meta_id`: letters and digits in lower case. */
export function columnName(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}

/**
 * The rows of a delimited table, in batches. A row that does not fit the header
 * is a problem; a file without a header is a `FileError`.
 */
export async function* readTable(
  path: string,
  lines: AsyncIterable<(Line | Problem)[]>,
  shape: TableShape,
): AsyncGenerator<(TableRow | Problem)[]> {
  let table: Table | undefined;
  let first: Line | Problem | undefined;
  let skipped = 0;
  let waiting: (Line | Problem)[] = [];
  search: for await (const batch of lines) {
    for (const item of batch) {
      if (table) waiting.push(item);
      else if ("problem" in item || item.text.trim()) {
        first ??= item;
        if (++skipped > MAX_LINES_ABOVE_HEADER) break search;
        if ("text" in item) table = tableUnder(item.text, shape);
      }
    }
    if (!table) continue;
    const { rows, used } = readRows(table, waiting, "more");
    waiting = waiting.slice(used);
    if (rows.length > 0) yield rows;
  }
  if (!first) throw new FileError(path, "it is empty");
  if (!table) {
    const reason = "problem" in first
      ? `line ${first.line}: ${first.problem}`
      : `it has no header line with ${shape.expected}; it starts with ${
        excerpt(first.text)
      }`;
    throw new FileError(path, reason);
  }
  if (waiting.length > 0) yield readRows(table, waiting, "end").rows;
}

interface Table {
  shape: TableShape;
  separator: string;
  columns: string[];
  /** Whether some row made sense only with `\"` as an escaped quote. */
  hasBackslashes?: boolean;
}

/** Finds the header by trying each separator. Excel's `sep=` line is skipped like any title line. */
function tableUnder(text: string, shape: TableShape): Table | undefined {
  for (const separator of SEPARATORS) {
    const cells = splitCells(text, separator, "loose");
    if (typeof cells === "string") continue;
    const columns = cells.map(columnName);
    if (shape.isHeader(columns)) return { shape, separator, columns };
  }
}

function readRows(
  table: Table,
  lines: (Line | Problem)[],
  follows: "more" | "end",
): { rows: (TableRow | Problem)[]; used: number } {
  const rows: (TableRow | Problem)[] = [];
  let used = 0;
  for (let item; (item = lines[used]); used++) {
    if ("problem" in item) {
      rows.push(item);
      continue;
    }
    let cells = cellsOf(table, item.text);
    if (cells === "open") {
      const joined = joinRow(
        table,
        item.text,
        lines.slice(used + 1, used + MAX_LINES_IN_ROW),
      );
      if (joined === "open" && follows === "more") break;
      if (typeof joined !== "string") {
        cells = joined.cells;
        used += joined.extraLines;
      }
    }
    const row = rowOf(table, item, cells);
    if (row) rows.push(row);
  }
  return { rows, used };
}

/**
 * A quote spans lines only if the outcome fits the header. Otherwise it was a
 * stray one, and the following lines are rows of their own.
 */
function joinRow(
  table: Table,
  text: string,
  following: (Line | Problem)[],
): { cells: string[]; extraLines: number } | "open" | "broken" {
  for (const [index, next] of following.entries()) {
    if ("problem" in next || text.length > MAX_LINE_LENGTH) return "broken";
    text += `\n${next.text}`;
    if (!next.text.includes('"')) continue;
    const cells = cellsOf(table, text);
    if (cells === "open") continue;
    return fits(table, cells) ? { cells, extraLines: index + 1 } : "broken";
  }
  return following.length < MAX_LINES_IN_ROW - 1 ? "open" : "broken";
}

function cellsOf(table: Table, text: string): Cells {
  const cells = splitCells(text, table.separator, "doubled");
  const isSound = cells === "open" ? !table.hasBackslashes : fits(table, cells);
  if (isSound) return cells;
  if (text.includes('\\"')) {
    const escaped = splitCells(text, table.separator, "backslash");
    if (escaped === "open") return escaped;
    if (fits(table, escaped)) {
      table.hasBackslashes = true;
      return escaped;
    }
  }
  return splitCells(text, table.separator, "loose");
}

/** Spreadsheets pad rows and headers with empty cells. */
function fits({ columns }: Table, cells: Cells): cells is string[] {
  if (typeof cells === "string") return false;
  return cells.length === columns.length ||
    [...cells.slice(columns.length), ...columns.slice(cells.length)]
      .every((extra) => !extra.trim());
}

function rowOf(
  table: Table,
  { line, text }: Line,
  cells: Cells,
): TableRow | Problem | null {
  if (typeof cells === "string") {
    return { line, problem: "it has a quote that is not closed" };
  }
  if (cells.every((cell) => !cell.trim())) return null;
  // Each part of a joined file brings a header, perhaps in another order.
  if (!cells.some((cell) => /^\d/.test(cell))) {
    const next = tableUnder(text, table.shape);
    if (next) Object.assign(table, next);
    if (next || /^"?sep=.\W*$/i.test(text)) return null;
  }
  const { length } = cells;
  if (!fits(table, cells)) {
    return {
      line,
      problem: `it has ${length} ${
        length === 1 ? "cell" : "cells"
      } where the header has ${table.columns.length}`,
    };
  }
  const record: Record<string, string> = {};
  for (let i = length - 1; i >= 0; i--) {
    const name = table.columns[i];
    if (name) record[name] = cells[i]?.trim() ?? "";
  }
  return { line, record };
}
