import {
  newsCountries,
  type NewsCountry,
  type NewsCoverage,
  newsCoverage,
  type NewsEventType,
  newsEventTypes,
} from "../../db/feeds/news.ts";
import {
  type NewsStory,
  readLatestStories,
} from "../../db/feeds/news_stories.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import { DAY, HOUR, type Span } from "../../shared/time/time.ts";
import type { Point } from "../charts/shapes.ts";
import { newsTitleOf } from "../client/news_title.ts";
import { briefCache } from "./brief_cache.ts";
import { periodOf, readNewsPoints } from "./recording.ts";

const MOST_STEPS = 340;
const STORIES = 25;

export interface News {
  span: Span;
  step: number;
  points: Point[];
  stories: NewsStory[];
  countries: NewsCountry[];
  types: NewsEventType[];
  coverage: NewsCoverage;
}

const remembered = briefCache(32);

/** The news of some countries, or of the world. */
export async function loadNews(
  sql: Sql,
  chosen: string[] | undefined,
  span: Span,
): Promise<News> {
  const period = periodOf(span);
  const step = [QUARTER, HOUR]
    .find((step) => (span.to - span.from) / step <= MOST_STEPS) ?? DAY;
  const [points, latest, all, types, coverage] = await Promise.all([
    readNewsPoints(sql, chosen, span, step),
    remembered(
      sql,
      JSON.stringify([chosen, span]),
      () =>
        readLatestStories(sql, {
          countries: chosen,
          ...period,
          limit: 4 * STORIES,
        }),
    ),
    newsCountries(sql, period),
    newsEventTypes(sql, { country: chosen, ...period }),
    newsCoverage(sql, period),
  ]);
  // Many sites carry one agency's story under the same title.
  const stories = [
    ...Map.groupBy(latest, ({ url }) => newsTitleOf(url).title ?? url).values(),
  ].flatMap((copies) => copies.slice(0, 1)).slice(0, STORIES);
  // One country is shown among all, so that another is a click away.
  const countries = all.filter(({ country_code }) =>
    !chosen || chosen.length === 1 || chosen.includes(country_code)
  );
  return { span, step, points, stories, countries, types, coverage };
}
