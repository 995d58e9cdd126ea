import type { z } from "zod";
import type { Sql } from "../../db/postgres/connect.ts";
import { filterValues } from "../../shared/domain/alert_filter.ts";
import { askedOf, type Scope } from "../client/scope.ts";
import { knownFilter } from "./alerts/query.ts";
import { countryParameter } from "./http/page.ts";
import { listOf } from "./http/parameters.ts";

const several = (item: z.ZodType<string, string>) =>
  listOf(item).transform((values) => values.join(",")).optional();

export const placeParameters = {
  country: several(countryParameter),
  region: several(filterValues.region),
};

/** The query of `ScopeFields`. */
export const scopeParameters = {
  ...placeParameters,
  topic: several(filterValues.topic),
  hide: several(filterValues.hide),
};

/** For pages that list stories. */
export const storyParameters = {
  ...scopeParameters,
  symbol: several(filterValues.symbol),
  list: several(filterValues.list),
};

/** Refuses an unknown topic or list, and spells known ones as the store does. */
export async function knownScope<Query extends Scope>(
  sql: Sql,
  query: Query,
): Promise<Query> {
  const { topic, list } = await knownFilter(sql, askedOf(query));
  return {
    ...query,
    topic: topic?.includes("all")
      ? undefined
      : topic && [...new Set(topic)].join(","),
    ...list && { list: list.join(",") },
  };
}
