import { withoutCategories } from "../../../db/spikes/filter.ts";
import type { Sql } from "../../../db/postgres/connect.ts";
import { readEdits } from "../../../db/edits/reads.ts";
import { readLanguageEdits } from "../../../db/counts/language_counts.ts";
import type { Queryable } from "../../../db/postgres/snapshot.ts";
import { type Span } from "../../../shared/time/time.ts";
import { readTrendingQuickly } from "../../../signals/trending.ts";
import {
  LIST_LENGTH,
  listed,
  type ListedEdit,
  type RisingPage,
} from "../../client/overview.ts";
import { askedOf, countriesOf, valuesOf } from "../../client/scope.ts";
import { type Filters, trendingWindowOf, wikiOf } from "../../client/view.ts";
import type { Window } from "./period.ts";

const MOST_TRENDING = 12;

export async function loadEdits(
  sql: Queryable,
  filters: Filters,
  span: Span,
): Promise<ListedEdit[]> {
  const { bots } = filters;
  const [countries, topics] = [countriesOf(filters), valuesOf(filters.topic)];
  const wiki = wikiOf(filters);
  const read = (limit: number) =>
    wiki
      ? readLanguageEdits(sql, wiki, { ...span, countries, topics, limit })
      : readEdits(sql, {
        countries,
        topics,
        from: new Date(span.from),
        to: new Date(span.to),
        limit,
      });
  let edits = await read(LIST_LENGTH);
  if (bots && edits.filter((edit) => edit.bot).length > LIST_LENGTH / 2) {
    edits = await read(20 * LIST_LENGTH);
  }
  return edits.filter((edit) => !(bots && edit.bot)).slice(0, LIST_LENGTH)
    .map(listed);
}

export async function loadTrending(
  sql: Sql,
  filters: Filters,
  { period, end }: Window,
): Promise<RisingPage[]> {
  const wiki = wikiOf(filters);
  const pages = await readTrendingQuickly(sql, {
    window: trendingWindowOf(period.name),
    countries: countriesOf(filters),
    topics: valuesOf(filters.topic),
    to: period.kind === "replay" ? new Date(end) : undefined,
    limit: wiki || filters.hide ? 200 : MOST_TRENDING,
  });
  return (await withoutCategories(sql, pages, askedOf(filters).hide)).filter((
    page,
  ) => !wiki || page.wiki === wiki)
    .slice(0, MOST_TRENDING).map((page) => ({
      wiki: page.wiki,
      title: page.title,
      country_code: page.country_code,
      editors: page.editors,
      expected: page.expected,
      edits: page.edits,
      languages: page.languages,
      window_end: page.window_end.toISOString(),
    }));
}
