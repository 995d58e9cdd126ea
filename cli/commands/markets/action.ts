import type { Sql } from "../../../db/postgres/connect.ts";
import {
  deleteMarket,
  latestMoves,
  listMarkets,
  type MarketMove,
  MOVE_COLUMNS,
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
import { checkedCountry, checkedWiki } from "../../checks.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, printMarkedRows, printRows } from "../../output.ts";

const log = createLogger("markets");

async function printMoves(
  sql: Sql,
  keep: (move: MarketMove) => boolean,
  format: Format,
): Promise<void> {
  const simulated = await isSimulated(sql);
  if (simulated) log.warn("This store holds simulated data");
  const moves = (await latestMoves(sql)).filter(keep);
  if (format !== "table") {
    return await printMarkedRows(moves, format, MOVE_COLUMNS, simulated);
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
      "shares %": percent(move.shares_change),
      feed: move.tracked
        ? [move.feed_state, move.feed_detail].filter(Boolean).join(": ")
        : "not polled",
    })),
    format,
  );
}

export async function list(
  flags: { country?: string; format: Format },
): Promise<void> {
  const country = checkedCountry(flags.country);
  await using store = await openStore(settingsForCommand());
  await printMoves(
    store.sql,
    (move) => !country || move.country_code === country,
    flags.format,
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
  format: Format;
}

export async function add(given: string, flags: AddFlags): Promise<void> {
  const country_code = checkedCountry(flags.country);
  const wiki = checkedWiki(flags.wiki);
  await using store = await openStore(settingsForCommand());
  const symbol = await trackMarket(store.sql, {
    symbol: given.trim(),
    name: flags.name,
    kind: flags.kind,
    country_code,
    topic: flags.topic,
    ...flags.article
      ? { wiki, title: flags.article.replaceAll("_", " ").trim() }
      : {},
    time_zone: flags.timeZone,
    ...flags.hours,
    twelve_data_symbol: flags.twelveData,
  });
  await printMoves(store.sql, (move) => move.symbol === symbol, flags.format);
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
