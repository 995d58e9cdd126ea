/** Positions among four columns. */
export interface BarShape {
  high: number;
  low: number;
  /** Null where the numbers do not show which of the other two is which. */
  ends: { open: number; close: number } | null;
}

const ENOUGH_ROWS = 20;

/** Whether rows of four prices, oldest first, behave like bars rather than like four series. */
export function barShapeOf(rows: number[][]): BarShape | null {
  const mostly = (test: (row: number[]) => boolean) =>
    rows.filter(test).length > rows.length * 0.9;
  if (!mostly((row) => Math.max(...row) < Math.min(...row) * 1.15)) return null;
  const four = [0, 1, 2, 3];
  const high = four.find((i) => mostly((row) => row[i] === Math.max(...row)));
  const low = four.find((i) => mostly((row) => row[i] === Math.min(...row)));
  if (high === undefined || low === undefined) return null;
  if (rows.length < ENOUGH_ROWS) return { high, low, ends: null };

  // A close is sometimes above its open and sometimes below; of two separate
  // series, one usually stays higher.
  const [a = 0, b = 0] = four.filter((i) => i !== high && i !== low);
  const rises = rows.map((row) => Number(row[a]) < Number(row[b]));
  const turns = rises.filter((rise, i) => rise !== rises[i - 1]).length;
  if (turns <= rows.length / 5) return null;

  // A bar opens near the close before it.
  const jumps = (open: number, close: number) =>
    rows.slice(1).reduce(
      (sum, row, i) =>
        sum + Math.abs(Number(row[open]) / Number(rows[i]?.[close]) - 1),
      0,
    );
  const ends = [{ open: a, close: b }, { open: b, close: a }]
    .find(({ open, close }) => jumps(open, close) * 1.5 < jumps(close, open));
  return { high, low, ends: ends ?? null };
}
