// Brings one company's history up to yesterday: all of it the first time, and the new days after.
import { articlesOfItems } from "../../db/companies/reads.ts";
import type { Sql } from "../../db/postgres/connect.ts";
import {
  readViewsBefore,
  saveEditing,
  saveViews,
} from "../../db/watch/days.ts";
import { type History, saveHistory } from "../../db/watch/history.ts";
import { WikipediaApi } from "../../shared/mediawiki/api.ts";
import type { WikimediaBudget } from "../../shared/net/wikimedia_budget.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { DAY, floorTo, HOUR, isoDay } from "../../shared/time/time.ts";
import { fetchArticleTitles } from "../attention/titles.ts";
import { fetchEditing } from "./editing.ts";
import { BASELINE_DAYS, judgeReadership } from "./readership.ts";
import { fetchSummedViews } from "./views.ts";

const EDITING_DAYS = 1826;
/** Wikimedia publishes a day's views some hours after its end. */
const PUBLISHED_AFTER = 6 * HOUR;
/** Views that are asked for again each day, in case they were late. */
const OVERLAP = 3 * DAY;

export interface HistoryContext {
  sql: Sql;
  settings: Settings;
  budget: WikimediaBudget;
  signal: AbortSignal;
}

/** Tomorrow, unless yesterday's views are only late: then a few hours from now. */
function nextDue(now: number, hasYesterday: boolean): Date {
  const today = floorTo(now, DAY) + PUBLISHED_AFTER;
  const soon = Math.max(today, now + PUBLISHED_AFTER);
  return new Date(hasYesterday ? today + DAY : Math.min(soon, today + DAY));
}

/** Throws if Wikimedia fails. What was stored by then is kept, and the next call goes on from there. */
export async function updateHistory(
  { sql, settings, budget, signal }: HistoryContext,
  history: History,
  now = Date.now(),
): Promise<void> {
  const { qid } = history;
  const save = (change: Partial<History>) => saveHistory(sql, qid, change);
  const [known] = await articlesOfItems(sql, [qid]);
  const wiki = history.wiki ?? known?.wiki;
  const asked = history.title ?? known?.title;
  if (!wiki || !asked) {
    return await save({ progress: 1, due_at: nextDue(now, true) });
  }
  const api = new WikipediaApi(settings, budget);
  const options = { priority: "history", signal } as const;
  const { title, others, missing } = await fetchArticleTitles(
    api,
    { wiki, title: asked },
    options,
  );
  if (missing) {
    // The next attempt starts from Wikidata's links, which follow a move without a redirect.
    await save({ wiki: null, title: null, views_to: null, linked_at: null });
    throw new Error(`${wiki} has no article "${asked}"`);
  }
  const yesterday = isoDay(now - DAY);
  // A new title brings its own past readers, so the sum starts again.
  const viewsTo = title === history.title ? history.views_to : null;
  await save({ wiki, title, views_to: viewsTo });

  if (history.edits_to !== yesterday) {
    const first = history.edits_to ?? isoDay(now - EDITING_DAYS * DAY);
    const page = { wiki, title };
    const edited = await fetchEditing(api, page, [first, yesterday], options);
    await saveEditing(sql, qid, edited);
    await save({ edits_to: yesterday });
  }

  const titles = viewsTo ? history.view_titles : [title, ...others];
  const from = viewsTo ? isoDay(Date.parse(viewsTo) - OVERLAP) : undefined;
  const { days, busy } = await fetchSummedViews(
    titles,
    { settings, budget, wiki, from, to: yesterday, ...options },
    viewsTo
      ? undefined
      : (done) => save({ progress: done / (titles.length + 1) }),
  );
  const before = days[0] && viewsTo
    ? await readViewsBefore(sql, qid, days[0].day, BASELINE_DAYS)
    : [];
  const judged = judgeReadership([...before, ...days]).slice(before.length);
  await saveViews(sql, qid, judged);
  await save({
    view_titles: viewsTo ? titles : busy,
    views_to: yesterday,
    progress: 1,
    due_at: nextDue(now, days.at(-1)?.day === yesterday),
  });
}
