import { basename } from "node:path";
import type { Sql, Transaction } from "../../db/postgres/connect.ts";
import {
  deleteBars,
  inPriceImport,
  readBars,
  saveBars,
} from "../../db/feeds/bars.ts";
import { listMarkets, saveMarket } from "../../db/feeds/markets.ts";
import { UsageError } from "../../shared/errors.ts";
import { excerpt } from "../../shared/files/errors.ts";
import {
  type Bar,
  findMarket,
  lacksHours,
  type Market,
} from "../../shared/domain/markets.ts";
import { soundPrices } from "../../shared/prices/sound_prices.ts";
import { DAY } from "../../shared/time/time.ts";
import { hoursOfCountry, newMarket } from "./catalogue.ts";
import { type PriceFileOptions, readPriceFile } from "./read_file.ts";

export interface ImportOptions extends Omit<PriceFileOptions, "zoneOf"> {
  country?: string;
  kind?: Market["kind"];
  /** Deletes the series' stored bars of the same interval first. */
  replace?: boolean;
}

export interface Imported {
  symbol: string;
  interval: Bar["interval"] | null;
  rows: number;
  skipped: number;
  /** Rows that were added or altered. */
  changed: number;
  first_day: string | null;
  last_day: string | null;
  last_close: number | null;
}

/** Stores every series of a price file, or none. */
export async function importPriceFile(
  sql: Sql,
  path: string,
  options: ImportOptions,
): Promise<Imported[]> {
  const { country, kind, timeZone, onWarning: warn } = options;
  const fileName = basename(path).replace(
    /(\.(csv|tsv|txt|dat|prn|json|xlsx|parquet))?(\.gz)?$/i,
    "",
  );
  const markets = await listMarkets(sql);
  const zoneOf = (symbol: string | null) => {
    const known = findMarket(markets, options.symbol ?? symbol ?? fileName);
    // UTC is also what a market has when nothing is known of its exchange.
    return known && (known.time_zone !== "UTC" || known.kind === "crypto")
      ? known.time_zone
      : hoursOfCountry(markets, country)?.time_zone;
  };
  const file = await readPriceFile(path, { ...options, zoneOf });
  if (file.series.some(({ symbol }) => symbol === null)) {
    if (path === "-") {
      throw new UsageError("Standard input names no symbol: pass --symbol");
    }
    if (file.series.length > 1) {
      throw new Error(
        `Cannot import ${path}: some rows name a symbol and others do not`,
      );
    }
    warn?.(
      `it names no symbol, so the series is called ${fileName}; pass --symbol to choose`,
    );
  }
  for (const { line, problem } of file.skipped.slice(0, 3)) {
    warn?.(`skipped line ${line}: ${problem}`);
  }
  if (file.skipped.length > 3) {
    warn?.(`skipped ${file.skipped.length - 3} more`);
  }

  return await inPriceImport(sql, async (tx) => {
    const results: Imported[] = [];
    for (const { bars, skipped, facts, ...series } of file.series) {
      const name = series.symbol ?? fileName;
      const known = findMarket(markets, name);
      const symbol = known?.symbol ?? name;
      const [first, last] = [bars[0], bars.at(-1)];
      if (first) {
        const given = {
          symbol,
          kind,
          country_code: country,
          time_zone: timeZone,
        };
        await saveMarket(
          tx,
          known && !lacksHours(known)
            ? { ...given, time_zone: undefined }
            : newMarket(markets, {
              ...given,
              kind: kind ?? known?.kind,
              tracked: known?.tracked ?? false,
            }, facts),
        );
        if (options.replace) await deleteBars(tx, symbol, first.interval);
        else await checkSameSeries(tx, path, symbol, bars, warn);
      }
      const changed = await saveBars(tx, symbol, bars);
      for (const doubt of await doubtsAbout(tx, symbol, bars)) {
        warn?.(file.series.length > 1 ? `${symbol}: ${doubt}` : doubt);
      }
      results.push({
        symbol,
        interval: first?.interval ?? null,
        rows: bars.length,
        skipped,
        changed,
        first_day: first?.day ?? null,
        last_day: last?.day ?? null,
        last_close: last?.close ?? null,
      });
    }
    return results;
  });
}

/** The doubts that touch a file's bars, judged together with those stored before. */
async function doubtsAbout(
  tx: Transaction,
  symbol: string,
  bars: Bar[],
): Promise<string[]> {
  const [first, last] = [bars[0], bars.at(-1)];
  if (!first || !last) return [];
  const stored = await readBars(tx, { symbol, interval: first.interval });
  const market = findMarket(await listMarkets(tx), symbol);
  return soundPrices(stored, market).doubts
    .filter(({ days }) =>
      days.some((day) => day >= first.day && day <= last.day)
    ).map(({ message }) => message);
}

type Pair = [stored: Bar, given: Bar];

function apart([stored, given]: Pair): number {
  return Math.abs(Math.log(Math.abs(given.close / stored.close)));
}

/** Vendors disagree on a few days of one series; two series disagree on most, or do not join up. */
async function checkSameSeries(
  tx: Transaction,
  path: string,
  symbol: string,
  bars: Bar[],
  warn: ImportOptions["onWarning"],
): Promise<void> {
  const [first, last] = [bars[0], bars.at(-1)];
  if (!first || !last) return;
  const stored = await readBars(tx, { symbol, interval: first.interval });
  const byTime = new Map(stored.map((bar) => [bar.ts.getTime(), bar]));
  const common = bars.flatMap((bar): Pair[] => {
    const old = byTime.get(bar.ts.getTime());
    return old ? [[old, bar]] : [];
  });
  const clashes = common.filter((pair) => apart(pair) > 0.02);
  const before = stored.findLast(({ ts }) => ts < last.ts);
  const seam: Pair | undefined = before
    ? [before, bars.find(({ ts }) => ts > before.ts) ?? last]
    : stored[0] && [stored[0], last];
  const years = seam ? Math.abs(+seam[0].ts - +seam[1].ts) / (365 * DAY) : 0;
  const clash = common.length > 0
    ? clashes.length > common.length / 5 && clashes[0]
    : seam && apart(seam) > 0.3 + Math.sqrt(years) && seam;
  if (clash) {
    const [old, given] = clash;
    throw new Error(
      `Cannot import ${path}: the stored ${
        excerpt(symbol)
      } looks like another series (${old.close} on ${old.day}, where the file has ${given.close} on ${given.day}). ` +
        "Pass --symbol with another name, or --replace to discard what is stored",
    );
  }
  const altered = common.filter((pair) => apart(pair) > 1e-4).length;
  if (altered > 0) warn?.(`it alters ${altered} stored closes of ${symbol}`);
  if (seam && common.length === 0) {
    warn?.(
      `it extends the stored ${symbol}, with which it has no bar in common`,
    );
  }
}
