// Wikidata's search, which finds items by their statements.
import { z } from "zod";
import { retry } from "../async/waiting.ts";
import {
  ApiError,
  type ApiParameters,
  callActionApi,
} from "../mediawiki/api.ts";
import type { Priority, WikimediaBudget } from "../net/wikimedia_budget.ts";
import type { Settings } from "../settings/settings.ts";

export interface SearchContext {
  settings: Settings;
  budget: WikimediaBudget;
  priority: Priority;
  signal: AbortSignal;
}

/** The search refuses a longer query. */
const LONGEST_QUERY = 300;
const ATTEMPTS = 3;

const resultsSchema = z.object({
  query: z.object({ search: z.array(z.object({ title: z.string() })) }),
});

/** Asks Wikidata's Action API, and tries again after a failure that may pass. */
export function callWikidata(
  parameters: ApiParameters,
  { settings, budget, priority, signal }: SearchContext,
): Promise<unknown> {
  let failures = 0;
  return retry(
    () =>
      callActionApi(settings.WIKIDATA_API_URL, parameters, budget, {
        priority,
        signal,
      }),
    {
      signal,
      onFailure(error) {
        const final = error instanceof ApiError && !error.passing;
        if (final || ++failures >= ATTEMPTS) throw error;
      },
    },
  );
}

/** The ids of the items that match a query, the best first. The API gives up to 500. */
export async function searchItems(
  query: string,
  limit: number,
  context: SearchContext,
): Promise<string[]> {
  const answer = await callWikidata({
    list: "search",
    srsearch: query,
    srnamespace: 0,
    srlimit: limit,
    srprop: "",
  }, context);
  const results = resultsSchema.safeParse(answer).data?.query.search;
  if (!results) {
    throw new ApiError("bad-shape", "the answer is no list of items");
  }
  return results.map(({ title }) => title).filter((id) => /^Q\d+$/.test(id));
}

function anyOf(statements: string[]): string {
  const list = statements.join("|");
  return `haswbstatement:${list.includes(" ") ? `"${list}"` : list}`;
}

/** As few queries as will hold the statements. Those that need quotes stay apart from the others. */
function* queriesFor(statements: string[]): Generator<string> {
  const groups = Map.groupBy(new Set(statements), (one) => one.includes(" "));
  for (const rest of groups.values()) {
    while (rest.length > 0) {
      let count = 1;
      while (
        count < rest.length &&
        anyOf(rest.slice(0, count + 1)).length <= LONGEST_QUERY
      ) count++;
      yield anyOf(rest.splice(0, count));
    }
  }
}

/**
 * The items that have any of `statements`, such as `P169=Q42`.
 * Ended and deprecated statements match too, so the caller checks each item.
 */
export async function itemsWithStatements(
  statements: string[],
  limitPerRequest: number,
  context: SearchContext,
): Promise<string[]> {
  const found: string[] = [];
  for (const query of queriesFor(statements)) {
    found.push(...await searchItems(query, limitPerRequest, context));
  }
  return [...new Set(found)];
}
