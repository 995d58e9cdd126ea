// Splits a broker's file into its tables. One file may hold several, each with its own header.
import { splitCells } from "../../../shared/files/cells.ts";
import type { Line } from "../../../shared/files/lines.ts";
import { type Columns, columnsOf, type Field } from "./columns.ts";

const SEPARATORS = [",", "\t", ";", "|"];

export type Row = Record<Field, string> & { line: number };

export interface Table {
  /** `instruments` describes securities that other tables name. */
  holds: "positions" | "trades" | "instruments" | "other";
  rows: Row[];
}

export function cellsOf(text: string, separator: string): string[] {
  const cells = splitCells(text, separator, "doubled");
  const loose = typeof cells === "string"
    ? splitCells(text, separator, "loose")
    : cells;
  return (typeof loose === "string" ? text.split(separator) : loose)
    // Excel keeps a leading zero when it is written as ="0700".
    .map((cell) => cell.trim().replace(/^="(.*)"$/, "$1"));
}

/** The separator that gives the most cells. */
export function separatorOf(text: string): string {
  const count = (separator: string) => cellsOf(text, separator).length;
  return SEPARATORS.reduce((best, one) =>
    count(one) > count(best) ? one : best
  );
}

/** Interactive Brokers starts each line with its section's name, then `Header`, `Data` or `Total`. */
function isSectioned(cells: string[]): boolean {
  return cells[1]?.toLowerCase() === "header";
}

function contentsOf(cells: string[], columns: Columns): Table["holds"] {
  if ((columns.action ?? columns.order) !== undefined) return "trades";
  if (!isSectioned(cells)) return "positions";
  if (cells.some((cell) => /^conid$/i.test(cell))) return "instruments";
  return /posi[tcz]i/i.test(cells[0] ?? "") ? "positions" : "other";
}

function rowOf(line: number, cells: string[], columns: Columns): Row {
  const cell = (field: Field) => cells[columns[field] ?? -1] ?? "";
  return {
    line,
    symbol: cell("symbol"),
    vague: cell("vague"),
    isin: cell("isin"),
    name: cell("name"),
    exchange: cell("exchange"),
    currency: cell("currency"),
    kind: cell("kind"),
    quantity: cell("quantity"),
    action: cell("action"),
    order: cell("order"),
  };
}

const MOST_LINES_IN_ROW = 5;

const quotesIn = (text: string) => text.split('"').length - 1;

/** Joins the lines of a row that has a line break in a quoted cell. A quote that is never closed joins nothing. */
function* wholeRows(lines: Line[]): Generator<Line> {
  for (let i = 0; i < lines.length; i++) {
    const { line, text } = lines[i]!;
    const isOpen = quotesIn(text) % 2 === 1 && /(^|[,;\t|])"[^"]*$/.test(text);
    const next = isOpen ? lines.slice(i + 1, i + MOST_LINES_IN_ROW) : [];
    const end = next.findIndex((one) => one.text.includes('"'));
    const closes = /^[^"]*"([,;\t|]|$)/.test(next[end]?.text ?? "");
    const rest = closes ? next.slice(0, end + 1).map((one) => one.text) : [];
    i += rest.length;
    yield { line, text: [text, ...rest].join(" ") };
  }
}

/** The tables of securities. Titles, notes and other tables are left out. */
export function tablesIn(lines: Line[]): Table[] {
  const tables: Table[] = [];
  let open:
    | { table: Table; separator: string; columns: Columns; header: string[] }
    | undefined;
  for (const { line, text } of wholeRows(lines)) {
    const separator = separatorOf(text);
    const header = cellsOf(text, separator);
    const columns = columnsOf(header);
    const isLoneWord = open && header.filter(Boolean).length === 1 &&
      header[0] !== open.header[0];
    if (columns && !isLoneWord && !/^data$/i.test(header[1] ?? "")) {
      const table = { holds: contentsOf(header, columns), rows: [] };
      tables.push(table);
      open = { table, separator, columns, header };
    } else if (isSectioned(header)) open = undefined;
    else if (open) {
      const cells = cellsOf(text, open.separator);
      const isNote = open.header.filter(Boolean).length > 2 &&
        cells.filter(Boolean).length === 1 && /\s/.test(cells.join(""));
      const isData = !isSectioned(open.header) ||
        cells[1]?.toLowerCase() === "data";
      if (isData && !isNote) {
        open.table.rows.push(rowOf(line, cells, open.columns));
      }
    }
  }
  return tables;
}
