// Reads a broker's export, or a plain list of symbols, for `watch import`. It asks no service.
import { FileError, type Problem } from "../../../shared/files/errors.ts";
import type { Line } from "../../../shared/files/lines.ts";
import { isWorkbook } from "../../../shared/files/read_workbook.ts";
import type { TextOptions } from "../../../shared/files/text.ts";
import { isIsin, type Security, underlyingOf } from "../spelling.ts";
import { sheetLines, textLines } from "./source.ts";
import { cellsOf, type Row, separatorOf, tablesIn } from "./tables.ts";
import { isSoldOut } from "./trades.ts";

const MOST_POSITIONS = 5000;

export interface Position extends Security {
  line: number;
  /** The file's name for it. */
  name: string;
  /** Why it cannot be followed, where the file says so. */
  problem?: string;
}

const NO_SYMBOL = /^(|-+|n\/a|null|none)$/i;
const CASH_OR_TOTAL =
  /^((account|grand|sub|portfolio|positions?) ?)?totals?(:| .*)?$|^(cash|futures (cash|positions))( .*)?$|^pending activity$|^(summe|gesamt|totaal)$/i;
const CASH_KINDS = /cash|forex|money market|^total/i;
const FUND_KINDS = /\b(etfs?|funds?)\b/i;
const FUND_NAMES = /\b(etf|ucits)\b/i;
const OTHER_KINDS = /bond|fixed income|treasury|future|crypto|warrant/i;
const CURRENCY = /^(USD|EUR|GB[PX]|CAD|CHF|JPY|AUD|HKD|SEK|DKK)$/;

function isCashOrTotal({ symbol, name, kind }: Row): boolean {
  // Fidelity stars its money market funds.
  if (symbol.endsWith("**") || CASH_KINDS.test(kind)) return true;
  if (/money market/i.test(name)) return true;
  // CASH is also a bank's ticker.
  return CASH_OR_TOTAL.test(symbol) &&
    (symbol !== "CASH" || NO_SYMBOL.test(name) || /cash/i.test(name));
}

function positionOf(row: Row): Position[] {
  const { line, name, exchange, currency, kind } = row;
  const isin = [row.isin, row.symbol].map((text) => text.toUpperCase())
    .find(isIsin);
  const symbol = NO_SYMBOL.test(row.symbol) || isIsin(row.symbol.toUpperCase())
    ? undefined
    : underlyingOf(row.symbol);
  if (isCashOrTotal(row)) return [];
  if (!symbol && !isin) {
    const isHeld = /[1-9]/.test(row.quantity) && !NO_SYMBOL.test(name) &&
      !/cash|total/i.test(name);
    return isHeld ? [{ line, name, problem: "it has no symbol or ISIN" }] : [];
  }
  const problem = FUND_KINDS.test(kind) || FUND_NAMES.test(name)
    ? "it is a fund, not a company"
    : OTHER_KINDS.test(kind)
    ? `it is not a share, but listed under ${kind}`
    : undefined;
  return [{ line, symbol, isin, name, exchange, currency, problem }];
}

/** What a history of trades leaves in the account. Trading 212 exports nothing else. */
function heldAfter(trades: Row[]): Position[] {
  const bySecurity = Map.groupBy(trades, (row) => row.isin || row.symbol);
  return [...bySecurity.values()].flatMap((rows) =>
    rows.slice(0, 1).flatMap(positionOf).map((position) =>
      isSoldOut(rows)
        ? { ...position, problem: "the file's trades leave none" }
        : position
    )
  );
}

/** A file without a header: a symbol at the start of each line, or nothing but symbols. */
function plainList(lines: Line[]): Position[] {
  const rows = lines.map(({ line, text }) => ({
    line,
    // TradingView names a list's sections as ###NAME.
    cells: cellsOf(text, separatorOf(text))
      .map((cell) => cell.replace(/\s+#.*/, ""))
      .filter((cell) => cell && !cell.startsWith("###")),
  })).filter(({ cells: [first] }) => first && !/^(#|sep=)/i.test(first));
  const onlySymbols = rows.every(({ cells }) =>
    cells.slice(1).every((cell) =>
      /^[\w.:/&-]+$/.test(cell) && /[a-z]/i.test(cell) &&
      !CURRENCY.test(cell) &&
      (rows.length === 1 || cell === cell.toUpperCase())
    )
  );
  return rows.flatMap(({ line, cells }) =>
    cells.slice(0, onlySymbols ? undefined : 1).map((cell) =>
      isIsin(cell.toUpperCase())
        ? { line, name: "", isin: cell.toUpperCase() }
        : { line, name: "", symbol: underlyingOf(cell) }
    )
  );
}

function positionsIn(lines: Line[]): Position[] {
  const tables = tablesIn(lines);
  if (tables.length === 0) return plainList(lines);
  const rowsOf = (holds: string) =>
    tables.filter((table) => table.holds === holds).flatMap(({ rows }) => rows);
  const described = new Map(rowsOf("instruments").map((r) => [r.symbol, r]));
  const complete = (row: Row): Row => {
    const { isin, name, exchange } = described.get(row.symbol) ?? row;
    return { ...row, isin, name, exchange };
  };
  return tables.some(({ holds }) => holds === "positions")
    ? rowsOf("positions").map(complete).flatMap(positionOf)
    : heldAfter(rowsOf("trades").map(complete));
}

/**
 * Each security in the file once, without cash and totals, and the lines that could not be read.
 * Throws a `FileError` for a file that names none, or too many.
 */
export async function readPositions(
  path: string,
  options: TextOptions = {},
): Promise<{ positions: Position[]; problems: Problem[] }> {
  const { lines, problems } = await isWorkbook(path)
    ? await sheetLines(path)
    : await textLines(path, options);
  const distinct = Map.groupBy(
    positionsIn(lines),
    ({ symbol, isin, name, currency }) =>
      isin ?? `${symbol?.toUpperCase() ?? name} ${currency}`,
  );
  const positions = [...distinct.values()].flatMap((same) => same.slice(0, 1));
  if (positions.length > MOST_POSITIONS) {
    throw new FileError(
      path,
      `it names ${positions.length} securities, over the limit of ${MOST_POSITIONS}`,
    );
  }
  if (positions.length === 0) {
    const [first] = problems;
    throw new FileError(
      path,
      first
        ? `line ${first.line}: ${first.problem}`
        : "it names no security; give a table with a Symbol, Ticker or ISIN column, or one symbol a line",
    );
  }
  return { positions, problems };
}
