import { excerpt, FileError } from "../../shared/files/errors.ts";
import type { Columns } from "../series/columns.ts";
import type { DatedTable } from "../series/dated_table.ts";
import { headingKey, subjectRank } from "../series/headings.ts";
import { isNumber } from "../series/numbers.ts";
import { type BarShape, barShapeOf } from "./bar_shape.ts";
import {
  compoundOf,
  type Field,
  fieldOf,
  type Heading,
  isAside,
} from "./vocabulary.ts";

/** Which columns hold one series. */
export interface PriceColumns {
  symbol: string | null;
  at: Partial<Record<Field, number>> & { close: number };
}

type Labelled = Heading & { column: number; symbol: string | null };

function gather(labelled: Labelled[]): PriceColumns[] {
  const bySymbol = Map.groupBy(labelled, ({ symbol }) => symbol);
  return [...bySymbol].flatMap(([symbol, headings]) => {
    const at: Partial<Record<Field, number>> = {};
    for (const { field, column } of headings.sort((a, b) => a.rank - b.rank)) {
      at[field] ??= column;
    }
    const close = at.close ?? at.adj_close;
    return close === undefined ? [] : { symbol, at: { ...at, close } };
  });
}

function shapeOf(
  { rows }: DatedTable,
  columns: Columns,
  four: number[],
): BarShape | null {
  if (four.length < 4) return null;
  const values = four.map((column) => columns.values(column, "counts"));
  return barShapeOf(
    rows.map(({ stamp }, i) => ({
      stamp,
      prices: values.flatMap((v) => v[i] ?? []),
    }))
      .sort((a, b) => a.stamp.wall - b.stamp.wall)
      .map(({ prices }) => prices).filter(({ length }) => length === 4),
  );
}

/** The symbol above each column, from a second header row or a title such as `Ticker,AAPL`. */
function symbolsAbove(
  { above, names, dateColumns }: DatedTable,
  fields: number[],
) {
  const label = dateColumns[0] ?? 0;
  const named = above.find((cells) =>
    /^(ticker|symbol)s?$/.test(headingKey(cells[label] ?? "")) &&
    cells.join() !== names.join()
  );
  const keys = fields.map((column) => names[column]);
  const row = named ??
    (new Set(keys).size < keys.length
      ? above.findLast((cells) =>
        cells.join() !== names.join() && cells[fields[0] ?? 0]
      )
      : undefined);
  // A merged cell names only the first of its columns.
  return (column: number) =>
    row?.findLast((cell, i) => cell && i <= column && i !== label) ?? null;
}

/** Finds the series of a table by its headings: one set of bars, a set for each symbol, or a close for each. */
export function findPriceColumns(
  table: DatedTable,
  columns: Columns,
  { column: closeHeading, onWarning }: {
    column?: string;
    onWarning?(message: string): void;
  },
): PriceColumns[] {
  const { path, names, dateColumns } = table;
  const refuse = (reason: string) =>
    new FileError(
      path,
      `${reason}; name the column of closes with --column (it has ${
        names.slice(0, 12).map((name, i) => name ? excerpt(name) : i + 1).join(
          ", ",
        )
      })`,
    );
  const numeric = columns.numeric();
  const fields = names.flatMap((name, column) => {
    const heading = dateColumns.includes(column) ? null : fieldOf(name);
    return heading ? { ...heading, column } : [];
  });
  const symbolOf = symbolsAbove(table, fields.map(({ column }) => column));
  const labelled = fields.map((f) => ({ ...f, symbol: symbolOf(f.column) }));

  if (closeHeading !== undefined) {
    const named = names.findIndex((name) =>
      name.toLowerCase() === closeHeading.toLowerCase()
    );
    const column = named < 0 ? Number(closeHeading) - 1 : named;
    if (!numeric.includes(column)) {
      throw refuse(
        `it has no column of numbers called ${excerpt(closeHeading)}`,
      );
    }
    const symbol = symbolOf(column);
    return gather([
      { field: "close", rank: -1, column, symbol },
      ...labelled.filter((other) => other.symbol === symbol),
    ]);
  }

  const candidates = numeric.filter((column) => !isAside(names[column] ?? ""));
  // Headings that look like price fields may be tickers: LOW, OPEN, and SON (Turkish for "last").
  const areTickers = candidates.length > 2 &&
    fields.length < candidates.length / 2 &&
    candidates.every((column) =>
      /^[A-Z\d^.=-]{1,10}$/.test(names[column] ?? "")
    ) &&
    !fields.some(({ field, rank }) => field === "close" && rank === 0);
  if (!areTickers) {
    const closes = labelled.filter(({ field }) => field === "close");
    const keys = closes.map(({ symbol, column }) =>
      `${symbol} ${names[column]}`
    );
    if (new Set(keys).size < keys.length) {
      throw refuse("several columns have the same heading");
    }
    const plain = gather(labelled);
    if (plain.length > 0) return plain;
    const compounds = names.flatMap((name, column) => {
      const heading = candidates.includes(column) && compoundOf(name);
      return heading ? { ...heading, column } : [];
    });
    const joined = compounds.length > candidates.length / 2
      ? gather(compounds)
      : [];
    if (joined.length > 0) return joined;
  }

  const series = candidates.filter((column) =>
    areTickers ||
    !fields.some((f) => f.column === column && f.field === "volume")
  );
  const isHeaded = names.some(Boolean);
  const shape = areTickers ? null : shapeOf(table, columns, series.slice(0, 4));
  const isUsualOrder = !isHeaded && shape?.high === 1 && shape.low === 2;
  const ends = shape?.ends ?? (isUsualOrder ? { open: 0, close: 3 } : null);
  if (shape && ends) {
    const [open, high, low, close = 0] = [
      ends.open,
      shape.high,
      shape.low,
      ends.close,
    ].map((i) => series[i]);
    onWarning?.(
      `no heading names the close; going by the numbers it is column ${
        close + 1
      }. Pass --column if that is wrong`,
    );
    const volume = fields.find(({ field }) => field === "volume")?.column ??
      (!isHeaded && series.length === 5 ? series[4] : undefined);
    return [{
      symbol: null,
      at: { open, high, low, close, ...volume ? { volume } : {} },
    }];
  }
  if (series.length === 0) throw refuse("it has no column of prices");
  const hasOtherPrices = !areTickers &&
    fields.some(({ field }) => field !== "volume");
  if (shape || hasOtherPrices || (!isHeaded && series.length > 1)) {
    throw refuse("no heading says which column is the close");
  }
  return series.map((column) => ({
    symbol: names[column] ||
      (series.length > 1 ? `column ${column + 1}` : null),
    at: { close: column },
  }));
}

/** The column that names each row's symbol in a long table; -1 if there is none. */
export function symbolColumn(
  table: DatedTable,
  series: PriceColumns[],
): number {
  const used = [
    ...table.dateColumns,
    ...series.flatMap(({ at }) => Object.values(at)),
  ];
  const ranked = table.names.map((name, column) => ({
    column,
    rank: subjectRank(name),
  }))
    .filter(({ column, rank }) =>
      rank >= 0 && !used.includes(column) &&
      // A column of row numbers may be headed "index".
      !(headingKey(table.names[column] ?? "") === "index" &&
        isNumber(table.rows[0]?.cells[column] ?? ""))
    );
  return series.length > 1
    ? -1
    : ranked.sort((a, b) => a.rank - b.rank)[0]?.column ?? -1;
}
