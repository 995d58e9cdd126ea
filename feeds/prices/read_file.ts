import { describeError, UsageError } from "../../shared/errors.ts";
import { excerpt, FileError, type Problem } from "../../shared/files/errors.ts";
import type { Line } from "../../shared/files/lines.ts";
import { Columns } from "../series/columns.ts";
import {
  readDatedTable,
  rowsBySubject,
  type SeriesOptions,
  tableDating,
} from "../series/dated_table.ts";
import { isMissing } from "../series/numbers.ts";
import { withoutRepeats } from "../series/repeats.ts";
import { dateRank } from "../series/headings.ts";
import { fromRecords, parseIfJson } from "../series/reshape.ts";
import { readSource } from "../series/source.ts";
import { seriesDatesOf } from "../series/stamps.ts";
import type { Bar } from "../../shared/domain/markets.ts";
import { DAY, MINUTE } from "../../shared/time/time.ts";
import {
  findPriceColumns,
  type PriceColumns,
  symbolColumn,
} from "./price_columns.ts";
import { type Field, fieldOf } from "./vocabulary.ts";
import { type MarketFacts, readChart } from "./yahoo_chart.ts";

export interface PriceFileOptions extends SeriesOptions {
  /** Names the series of a file that has one, or picks one among several. */
  symbol?: string;
  /** The heading or number of the column of closes, where it is not found unaided. */
  column?: string;
  /** The zone of a symbol's exchange, for when `timeZone` is not given. */
  zoneOf?(symbol: string | null): string | undefined;
}

export interface PriceSeries {
  /** Null if neither the file nor the options name it. */
  symbol: string | null;
  /** Oldest first. */
  bars: Bar[];
  /** How many rows gave this series no bar. */
  skipped: number;
  facts?: MarketFacts;
  /** What the dates of weeks or months name, where the file says. */
  dating?: "start" | "end";
}

export interface PriceFile {
  series: PriceSeries[];
  /** Every row that gave some series no bar, and why. In JSON, `line` is the bar's position. */
  skipped: Problem[];
}

/** Reads a vendor's table of prices, long or wide, or a saved answer of Yahoo's chart endpoint. */
export async function readPriceFile(
  path: string,
  options: PriceFileOptions = {},
): Promise<PriceFile> {
  const isKnownWord = (word: string) => !!fieldOf(word) || dateRank(word) >= 0;
  const lines = await readSource(path, { ...options, isKnownWord });
  const json = parseIfJson(path, lines);
  const table = json === undefined ? lines : fromRecords(json);
  const file = table ? fromTable(path, table, options) : fromChart(path, json);
  file.skipped.sort((a, b) => a.line - b.line);
  for (const { bars } of file.series) warnOfCoarseBars(bars, options);

  const { symbol } = options;
  if (symbol === undefined) return file;
  const picked = file.series.length === 1
    ? file.series[0]
    : file.series.find((one) =>
      one.symbol?.toLowerCase() === symbol.toLowerCase()
    );
  if (picked) return { ...file, series: [{ ...picked, symbol }] };
  throw new UsageError(
    `${path} holds ${file.series.length} series (${
      file.series.slice(0, 10).map((one) => one.symbol).join(", ")
    }) and none is ${symbol}: --symbol picks one of them, and --column takes one column under a new name`,
  );
}

function fromChart(path: string, json: unknown): PriceFile {
  try {
    const { symbol, bars, gaps, facts, granularity } = readChart(json);
    const dating = /wk|mo/.test(granularity) && { dating: "start" as const };
    return {
      series: [{ symbol, bars, skipped: gaps.length, facts, ...dating }],
      skipped: gaps.map((line) => ({
        line,
        problem: "the bar has no close, or is repeated",
      })),
    };
  } catch (error) {
    throw new FileError(path, describeError(error));
  }
}

function fromTable(
  path: string,
  lines: Line[],
  options: PriceFileOptions,
): PriceFile {
  const table = readDatedTable(path, lines, options, (name) => !!fieldOf(name));
  const [unfit] = table.skipped;
  if (unfit && table.rows.length < table.skipped.length / 10) {
    throw new FileError(path, `line ${unfit.line}: ${unfit.problem}`);
  }
  const columns = new Columns(table, options.decimal);
  const sets = findPriceColumns(table, columns, options);
  const groups = rowsBySubject(
    table,
    symbolColumn(table, sets),
    (symbol) => symbol.normalize("NFKC").toUpperCase().replace(/\.$/, ""),
  );
  const file: PriceFile = { series: [], skipped: [...table.skipped] };

  for (const { symbol: heading, at } of sets) {
    const values = new Map(
      Object.entries(at).map(([field, column]) => [
        field,
        columns.values(column, field === "volume" ? "counts" : "amounts"),
      ]),
    );
    for (const [owner, indices] of groups) {
      const symbol = owner ?? heading;
      const before = file.skipped.length;
      const rows = indices.flatMap((i) => table.rows[i] ?? []);
      const zone = options.timeZone ?? options.zoneOf?.(symbol);
      const { step, times, sundays } = seriesDatesOf(
        rows.map((row) => row.stamp),
        zone,
      );
      if (step && !zone && rows[0]?.stamp.moment === null) {
        options.onWarning?.(
          "its times name no zone and are read as UTC; pass --time-zone, such as America/New_York, if they are the exchange's",
        );
      }
      if (sundays > 0) {
        options.onWarning?.(
          `${sundays} of its bars are dated on a Sunday evening and none on a Friday evening, so its times are read as UTC and each evening as the next trading day; pass --time-zone UTC to confirm that`,
        );
      }
      const entries = rows.flatMap(({ line, cells }, i) => {
        const read = (field: Field) =>
          values.get(field)?.[indices[i] ?? -1] ?? null;
        const [value, time] = [read("close"), times[i]];
        // Vendors put 0 where they have no price.
        if (!value || !time) {
          const cell = cells[at.close] ?? "";
          const problem = value === 0 || isMissing(cell)
            ? `it has no close${sets.length > 1 ? ` for ${symbol}` : ""}`
            : `the close ${excerpt(cell)} is no number`;
          file.skipped.push({ line, problem });
          return [];
        }
        const bar: Bar = {
          ...time,
          interval: step ? "1m" : "1d",
          open: read("open") || null,
          high: read("high") || null,
          low: read("low") || null,
          close: value,
          adj_close: read("adj_close") || null,
          volume: read("volume"),
        };
        return { line, value, ts: bar.ts, bar };
      });
      const bars = withoutRepeats(
        path,
        entries,
        (repeat) => file.skipped.push(repeat),
      )
        .map(({ bar }) => bar);
      const skipped = table.skipped.length + file.skipped.length - before;
      file.series.push({
        symbol,
        bars,
        skipped,
        facts: { time_zone: zone },
        ...isInvestingWeekly(at, bars) && { dating: "start" as const },
        ...tableDating(table),
      });
    }
  }
  const [first] = file.skipped;
  if (first && file.series.every(({ bars }) => bars.length === 0)) {
    throw new FileError(
      path,
      `no row has a close; line ${first.line}: ${first.problem}`,
    );
  }
  return file;
}

/** Investing.com puts the close before the open, and dates a week by the Sunday that begins it. */
function isInvestingWeekly(at: PriceColumns["at"], bars: Bar[]): boolean {
  return at.open === at.close + 1 && at.high === at.close + 2 &&
    bars.length > 1 && bars.every(({ ts }) => ts.getUTCDay() === 0) &&
    bars[0]?.interval === "1d";
}

/** Bars are stored as daily or minute bars only, so the user is warned of any other interval. */
function warnOfCoarseBars(bars: Bar[], { onWarning }: PriceFileOptions): void {
  if (bars.length < 3) return;
  const shortest = bars.slice(1).reduce(
    (least, { ts }, i) =>
      Math.min(least, ts.getTime() - (bars[i]?.ts.getTime() ?? 0)),
    Infinity,
  );
  if (bars[0]?.interval === "1m" && shortest > MINUTE) {
    onWarning?.(
      `its bars are ${
        Math.round(shortest / MINUTE)
      } minutes apart, and are kept as minute bars at the times given`,
    );
  } else if (shortest > 4 * DAY) {
    onWarning?.(
      `its bars are ${
        shortest / DAY
      } or more days apart, and are kept as daily bars on the dates given`,
    );
  }
}
