import { z } from "zod";
import type { Sql } from "../../db/postgres/connect.ts";
import { readTopicLabels, topicNamed } from "../../db/topics/labels.ts";
import { filterValues } from "../../shared/domain/alert_filter.ts";
import { COUNTRY_CODES } from "../../shared/domain/countries.ts";
import { parseMoment } from "../../shared/time/time.ts";
import { MOST_ROWS } from "./results.ts";

export const name = z.string().min(1).max(100)
  .refine((text) => !text.includes("\0"), "must not hold a NUL");

const countryCode = z.string().toUpperCase().refine(
  (code) => COUNTRY_CODES.includes(code),
  "must be a two-letter ISO code, such as US or GB",
);

export const country = countryCode.optional().describe(
  "ISO 3166 code of the country that articles are about, such as UA. Leave out for the world",
);

export const topic = name.optional().describe(
  "A topic's key, such as war, politics, finance or disaster. Leave out for all",
);

function several<Item extends z.ZodType<unknown, string>>(
  item: Item,
  meaning: string,
) {
  return z.string().max(10_000)
    .transform((text) => text.split(",").map((value) => value.trim()))
    .pipe(z.array(item)).optional()
    .describe(`${meaning}. Separate several by commas`);
}

/** For alerts and bulletins. */
export const filters = {
  country: several(
    countryCode,
    "ISO 3166 code of the country that articles are about, such as UA",
  ),
  region: several(
    filterValues.region,
    "A UN M49 region such as eastern-asia, or middle-east or eu; adds to country",
  ),
  topic: several(
    name.transform((key) => key.toLowerCase() === "all" ? "all" : key),
    "A topic's key, such as war, politics, finance or disaster",
  ),
  symbol: several(
    filterValues.symbol,
    "A ticker as Yahoo spells it, such as BA or 2330.TW",
  ),
  list: several(
    filterValues.list,
    "The name of one of the user's watchlists, such as default",
  ),
  page_qid: several(filterValues.page_qid, "A Wikidata item, such as Q66"),
  hide: several(filterValues.hide, "What to leave out: sport or entertainment"),
};

const TIME =
  "an ISO 8601 date or time (UTC), or a span back from now such as 6h or 7d";

export function moment(meaning: string) {
  return z.string().transform((text) => parseMoment(text))
    .pipe(z.date(`must be ${TIME}`)).optional()
    .describe(`${meaning}: ${TIME}`);
}

export const period = { from: moment("Start"), to: moment("End, exclusive") };

export function limit(usual: number) {
  return z.int().min(1).max(MOST_ROWS).default(usual)
    .describe("The most rows to give");
}

/** The topic as a filter. An unknown one is refused, since no rows would read as no activity. */
export async function topicFilter(
  sql: Sql,
  asked = "all",
): Promise<[string] | undefined> {
  if (asked.toLowerCase() === "all") return undefined;
  const keys = (await readTopicLabels(sql)).map(({ key }) => key);
  const key = topicNamed(keys, asked);
  if (key) return [key];
  throw new RangeError(`topic must be among ${keys.join(", ")}`);
}
