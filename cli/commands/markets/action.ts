import type { Sql } from "../../../db/postgres/connect.ts";
import {
  ALL_MOVE_COLUMNS,
  latestMoves,
  type MarketMove,
  MOVE_COLUMNS,
} from "../../../db/feeds/latest_moves.ts";
import {
  deleteMarket,
  listMarkets,
  saveMarket,
} from "../../../db/feeds/markets.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { trackMarket } from "../../../feeds/prices/catalogue.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import {
  findMarket,
  type Hours,
  type Market,
} from "../../../shared/domain/markets.ts";
import { withPeriodChanges } from "../../../signals/markets/moves.ts";
import { checkedCountry, checkedWiki, checkOrder } from "../../checks.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printMarkedRows, printRows } from "../../output.ts";

const log = createLogger("markets");

interface ListFlags {
  country?: string;
  from?: Date;
  to?: Date;
  format: Format;
}

async function printMoves(
  sql: Sql,
  keep: (move: MarketMove) => boolean,
  { format, from, to = new Date() }: ListFlags,
): Promise<void> {
  const simulated = await isSimulated(sql);
  if (simulated) log.warn("This store holds simulated data");
  const moves = await withPeriodChanges(
    sql,
    (await latestMoves(sql, to)).filter(keep),
    from ? { from: +from, to: +to } : null,
  );
  for (const { symbol, doubt } of moves) {
    if (doubt) log.warn(`${symbol}: ${doubt}`);
  }
  if (format !== "table") {
    return await printMarkedRows(
      moves,
      format,
      from ? [...ALL_MOVE_COLUMNS] : MOVE_COLUMNS,
      simulated,
    );
  }
  const percent = (change: number | null) =>
    change && Number((change * 100).toFixed(2));
  await printRows(
    moves.map((move) => ({
      symbol: move.symbol,
      name: move.name,
      "tied to": [move.country_code, move.topic, move.title].filter(Boolean)
        .join(", "),
      day: move.day,
      price: move.price && Number(move.price.toPrecision(7)),
      "change %": percent(move.change),
      ...from && { "period %": percent(move.period_change) },
      "shares %": percent(move.shares_change),
      feed: move.tracked
        ? [move.feed_state, move.feed_detail].filter(Boolean).join(": ")
        : "not polled",
    })),
    format,
  );
}

export async function list(
  flags: ListFlags,
): Promise<void> {
  checkOrder(flags.from, flags.to);
  const country = checkedCountry(flags.country);
  await using store = await openStore(settingsForCommand());
  await printMoves(
    store.sql,
    (move) => !country || move.country_code === country,
    flags,
  );
}

interface AddFlags {
  name?: string;
  country?: string;
  topic?: string;
  article?: string;
  wiki: string;
  kind?: Market["kind"];
  timeZone?: string;
  hours?: Omit<Hours, "time_zone">;
  twelveData?: string;
  benchmark?: boolean;
  realMove?: string[];
  offline?: boolean;
  format: Format;
}

export async function add(given: string, flags: AddFlags): Promise<void> {
  const country_code = checkedCountry(flags.country);
  const wiki = checkedWiki(flags.wiki);
  const settings = settingsForCommand();
  await using store = await openStore(settings);
  const title = flags.article?.replaceAll("_", " ").trim();
  let page = title ? { wiki, title } : undefined;
  if (!flags.offline) {
    const { checkedTie, checkSymbol } = await import(
      "../../../feeds/watch/market_check.ts"
    );
    const options = {
      sql: store.sql,
      settings,
      signal: shutdownSignal(),
      onWarning: (message: string) => log.warn(message),
    };
    page &&= await checkedTie(page, options);
    // A symbol for the keyed provider need not be Yahoo's.
    if (!flags.twelveData) await checkSymbol(given.trim(), options);
  }
  const symbol = await trackMarket(store.sql, {
    symbol: given.trim(),
    name: flags.name,
    kind: flags.kind,
    country_code,
    benchmark: flags.benchmark,
    topic: flags.topic,
    ...page,
    time_zone: flags.timeZone,
    ...flags.hours,
    twelve_data_symbol: flags.twelveData,
    real_moves: flags.realMove,
  });
  await printMoves(store.sql, (move) => move.symbol === symbol, flags);
}

export async function remove(
  given: string,
  flags: { delete?: boolean },
): Promise<void> {
  await using store = await openStore(settingsForCommand());
  const symbol = findMarket(await listMarkets(store.sql), given)?.symbol;
  if (!symbol) {
    throw new Error(
      `There is no market "${given}"; markets list shows them all`,
    );
  }
  if (flags.delete) {
    await deleteMarket(store.sql, symbol);
    log.info(`Deleted ${symbol} and its prices`);
  } else {
    await saveMarket(store.sql, { symbol, tracked: false });
    log.info(
      `${symbol} is no longer polled. Its prices are kept; --delete removes them`,
    );
  }
}
