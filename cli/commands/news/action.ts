import type { Sql } from "../../../db/postgres/connect.ts";
import {
  NEWS_COUNTRY_COLUMNS,
  NEWS_TYPE_COLUMNS,
  newsCountries,
  newsCoverage,
  newsEventTypes,
  newsPeriod,
} from "../../../db/feeds/news.ts";
import { newsVolume } from "../../../db/feeds/news_volume.ts";
import { isSimulated } from "../../../db/demo/simulated.ts";
import { readSpike } from "../../../db/spikes/reads.ts";
import { openStore } from "../../../db/postgres/store.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { newsForAlert } from "../../../signals/news_match.ts";
import { checkedCountry, checkOrder } from "../../checks.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, printMarkedRows } from "../../output.ts";
import type { RangeFlags } from "../import/files.ts";

const log = createLogger("news");
const STORY_COLUMNS = [
  "added_at",
  "strength",
  "words",
  "place",
  "event_type",
  "url",
];

interface NewsFlags extends RangeFlags {
  by?: "country" | "type" | "time";
  country?: string;
  alert?: string;
  limit: number;
  format: Format;
}

async function storiesOf(sql: Sql, id: string): Promise<[object[], string[]]> {
  const alert = await readSpike(sql, id);
  if (!alert) throw new Error(`There is no alert "${id}"`);
  const { summary, stories } = await newsForAlert(sql, alert);
  log.info(summary);
  return [stories, STORY_COLUMNS];
}

async function countsOf(
  sql: Sql,
  flags: NewsFlags,
  country?: string,
): Promise<[object[], string[]]> {
  const to = flags.to && new Date(+flags.to + 1);
  const query = { country, ...await newsPeriod(sql, { from: flags.from, to }) };
  const { imported, quarters, english, translated } = await newsCoverage(
    sql,
    query,
  );
  if (imported === 0) {
    log.warn("No news data for that time; import gdelt loads some");
  } else {
    log.info(
      `GDELT Project news for ${imported} of ${quarters} quarter-hours (${english} English, ${translated} translated)`,
    );
  }
  const by = flags.by ?? (country ? "type" : "country");
  if (by === "time") return [await newsVolume(sql, query), ["time", "events"]];
  const [rows, columns] = by === "type"
    ? [await newsEventTypes(sql, query), NEWS_TYPE_COLUMNS]
    : [await newsCountries(sql, query), NEWS_COUNTRY_COLUMNS];
  return [rows.slice(0, flags.limit), columns];
}

export async function news(flags: NewsFlags): Promise<void> {
  const country = checkedCountry(flags.country);
  checkOrder(flags.from, flags.to);
  await using store = await openStore(settingsForCommand());
  const [rows, columns] = flags.alert
    ? await storiesOf(store.sql, flags.alert)
    : await countsOf(store.sql, flags, country);
  const simulated = await isSimulated(store.sql);
  await printMarkedRows(rows, flags.format, columns, simulated);
}
