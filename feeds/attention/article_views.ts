import { hostOfWiki, wikiNamed } from "../../shared/domain/wikis.ts";
import { describeError, UsageError } from "../../shared/errors.ts";
import { WikipediaApi } from "../../shared/mediawiki/api.ts";
import { WikimediaBudget } from "../../shared/net/wikimedia_budget.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import {
  type DailyViews,
  fetchTitleViews,
  sumViews,
  type TitleViewsRequest,
  viewedDays,
} from "./title_views.ts";
import { fetchArticleTitles } from "./titles.ts";

export interface ViewsRequest extends Partial<TitleViewsRequest> {
  settings: Settings;
  /** Such as `enwiki`, `en` or `en.wikipedia.org`. */
  wiki: string;
  title: string;
  signal: AbortSignal;
  /** Told of a redirect that was followed, and of titles that are not counted. */
  onWarning?(message: string): void;
}

/** Each title costs a request, so no more are fetched than the budget allows in this time. */
const MOST_MINUTES = 2;

/** The titles to add up. If Wikipedia cannot be asked, that is the given one alone. */
async function titlesToCount(
  request: ViewsRequest & TitleViewsRequest,
): Promise<string[]> {
  const { settings, budget, priority, signal, title, onWarning } = request;
  let found;
  try {
    const api = new WikipediaApi(settings, budget);
    found = await fetchArticleTitles(api, request, { priority, signal });
  } catch (error) {
    signal.throwIfAborted();
    onWarning?.(
      `Cannot ask Wikipedia for the redirects and former titles of "${title}", so their views are not counted: ${
        describeError(error)
      }`,
    );
    return [title];
  }
  const given = found.others.find((other) =>
    other.toLowerCase() === title.replaceAll("_", " ").toLowerCase()
  );
  if (given && given.toLowerCase() !== found.title.toLowerCase()) {
    onWarning?.(`"${title}" redirects to "${found.title}", which is counted`);
  }
  const all = [
    ...new Set([found.title, given ?? found.title, ...found.others]),
  ];
  const most = Math.ceil(MOST_MINUTES * budget.rate);
  if (all.length > most) {
    onWarning?.(
      `"${found.title}" has ${all.length} titles, of which ${most} are counted, at ${budget.rate} requests a minute; WIKI_CONTACT raises that to 200`,
    );
  }
  return all.slice(0, most);
}

/**
 * An article's daily views by people, per UTC day, oldest first, summed over its redirects and
 * former titles. It throws if there are none, or if one title's cannot be fetched.
 */
export async function fetchArticleViews(
  given: ViewsRequest,
): Promise<DailyViews[]> {
  const [first, last] = viewedDays(given);
  if (last < first) {
    throw new Error(
      "Cannot fetch views for that period: Wikimedia has them from 2015-07-01 to yesterday",
    );
  }
  const wiki = wikiNamed(given.wiki) ?? "";
  const host = hostOfWiki(wiki);
  if (!host) {
    throw new UsageError(
      `Unknown wiki "${given.wiki}": name a Wikipedia, such as enwiki or de`,
    );
  }
  const { budget = new WikimediaBudget(given.settings), priority = "command" } =
    given;
  const request = { ...given, wiki, budget, priority };
  const subject = `the views of "${given.title}" on ${host}`;
  const parts = [];
  for (const title of await titlesToCount(request)) {
    parts.push(
      await fetchTitleViews(title, request).catch((cause) => {
        throw new Error(`Cannot fetch ${subject}`, { cause });
      }),
    );
  }
  const points = sumViews(parts);
  if (points.length > 0) return points;
  throw new Error(
    `Wikimedia has no record of ${subject} from ${first} to ${last}. Check the wiki and the title's spelling and capitals.`,
  );
}
