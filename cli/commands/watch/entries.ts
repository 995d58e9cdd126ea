// Turns the flags of `watch` into entries, and an entry back into the rows that it names.
import type { Sql } from "../../../db/postgres/connect.ts";
import { readTopicLabels, topicNamed } from "../../../db/topics/labels.ts";
import {
  DEFAULT_LIST,
  listNames,
  type Watched,
} from "../../../db/watch/lists.ts";
import { yahooSpellings } from "../../../feeds/watch/spelling.ts";
import { entryOf } from "../../../feeds/watch/things.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import {
  regionName,
  regionNamed,
  REGIONS,
} from "../../../shared/domain/regions.ts";
import { UsageError } from "../../../shared/errors.ts";
import { excerpt } from "../../../shared/files/errors.ts";
import { checkedCountry } from "../../checks.ts";

export interface ScopeFlags {
  list?: string;
  country?: string[];
  region?: string[];
  topic?: string[];
}

/** A list's name as the store spells it, since filters ignore case. */
export async function listNamed(
  sql: Sql,
  name = DEFAULT_LIST,
): Promise<string> {
  const same = (known: string) => known.toLowerCase() === name.toLowerCase();
  return (await listNames(sql)).find(same) ?? name;
}

function refuse(what: string, given: string, known: readonly string[]): never {
  throw new UsageError(
    `Unknown ${what} ${excerpt(given)}: use one of ${known.join(", ")}`,
  );
}

export async function scopeEntries(
  sql: Sql,
  { country = [], region = [], topic = [] }: ScopeFlags,
): Promise<Watched[]> {
  const topics = await readTopicLabels(sql);
  const keys = topics.map(({ key }) => key);
  return [
    ...country.flatMap((given) => checkedCountry(given) ?? [])
      .map((code) => entryOf("country", code, { label: countryName(code) })),
    ...region.map((given) =>
      regionNamed(given) ?? refuse("region", given, REGIONS)
    )
      .map((key) => entryOf("region", key, { label: regionName(key) })),
    ...topic.map((given) =>
      topicNamed(keys, given) ?? refuse("topic", given, keys)
    )
      .map((key) =>
        entryOf("topic", key, { label: topics[keys.indexOf(key)]?.label })
      ),
  ];
}

/** Whether `given` names `row`: by its value, a symbol's other spelling, or a company's item. */
export function names(given: Watched, row: Watched): boolean {
  if (given.kind === "item") return row.page_qid === given.value;
  const spellings = given.kind === "symbol"
    ? yahooSpellings({ symbol: given.value })
    : [];
  return given.kind === row.kind &&
    [given.value, ...spellings].includes(row.value);
}
