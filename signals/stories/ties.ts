// Whether two alerts tell one story. A wrong tie hides news from whoever asks for first alerts
// only, so a country, a topic or a time alone is never enough.
import type { StoryAlert } from "../../db/spikes/stories.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import { DAY, HOUR } from "../../shared/time/time.ts";
import type { Profile } from "./profile.ts";
import { namesArticle, numbersDiffer, shareName } from "./titles.ts";

/** How far apart two alerts may begin, for each kind of evidence. */
const WITHIN = {
  any: 12 * HOUR,
  whileOpen: 2 * DAY,
  title: 6 * HOUR,
  topic: 2 * HOUR,
};
/** The furthest apart that two tied alerts are raised, since an alert starts up to a day before that. */
export const STORY_REACH = WITHIN.whileOpen + DAY;

/** The time from the raising of one alert to the start of the other; negative if they overlap. */
function gapBetween(a: StoryAlert, b: StoryAlert): number {
  return Math.max(
    +a.started_at - +b.detected_at,
    +b.started_at - +a.detected_at,
  );
}

export function areNear(a: StoryAlert, b: StoryAlert): boolean {
  const overlap = a.started_at <= b.quiet_at && b.started_at <= a.quiet_at;
  return gapBetween(a, b) <= (overlap ? WITHIN.whileOpen : WITHIN.any);
}

function mentions(a: Profile, b: Profile): boolean {
  return !b.isCountry && !a.mentions.isDisjointFrom(b.names);
}

function shareCountry(a: Profile, b: Profile): boolean {
  return a.country_codes.some((code) => b.country_codes.includes(code));
}

function beginTogetherOnTopic(a: Profile, b: Profile): boolean {
  return gapBetween(a, b) <= WITHIN.topic && shareCountry(a, b) &&
    a.topics.some((topic) => b.topics.includes(topic));
}

/** Whether `a` is by its title about `b`, or is `b` in another language before it has an item. */
function isTitledAfter(a: Profile, b: Profile): boolean {
  const isNew = a.evidence.new_article;
  const isElsewhere = a.country_codes.length > 0 &&
    b.country_codes.length > 0 && !shareCountry(a, b);
  const matches = (ours: Page, theirs: Page) => {
    if (isNew && !b.isCountry && namesArticle(ours, theirs)) return true;
    if (a.page_qid || ours.wiki === theirs.wiki || isElsewhere) return false;
    if (ours.title === theirs.title) return true;
    const lacksOurLanguage = b.pages.every(({ wiki }) => wiki !== ours.wiki);
    return isNew && !numbersDiffer(ours, theirs) &&
      (shareName(ours, theirs) ||
        b.evidence.new_article && lacksOurLanguage &&
          beginTogetherOnTopic(a, b));
  };
  return gapBetween(a, b) <= WITHIN.title &&
    a.pages.some((ours) => b.pages.some((theirs) => matches(ours, theirs)));
}

/**
 * For two alerts on articles that are near in time. `passing` is a new article's mention of an old
 * one, such as a city or a president, that shows no sign of the same news.
 */
export function articleTie(a: Profile, b: Profile): "firm" | "passing" | null {
  if (a.subject === b.subject) {
    return gapBetween(a, b) <= WITHIN.any ? "firm" : null;
  }
  const standsAlone = ({ isList, kind }: Profile) =>
    isList || kind === "dispute";
  if (standsAlone(a) || standsAlone(b)) return null;
  if (!a.sources.isDisjointFrom(b.sources)) return "firm";
  if (isTitledAfter(a, b) || isTitledAfter(b, a)) return "firm";
  const isFirm = (from: Profile, to: Profile) =>
    mentions(from, to) &&
    (!from.evidence.new_article || to.evidence.new_article);
  if (isFirm(a, b) || isFirm(b, a)) return "firm";
  return mentions(a, b) || mentions(b, a) ? "passing" : null;
}

/** How firmly a region's alert is tied to an article's that is near in time; 0 for not at all. */
export function regionTie(region: Profile, alert: Profile): number {
  if (alert.isList || alert.kind === "dispute") return 0;
  const isTold = !region.sources.isDisjointFrom(alert.sources) ||
    mentions(region, alert) ||
    // A region has many articles, and any one of them may be mentioned by chance.
    alert.mentions.intersection(region.names).size >= 2;
  if (isTold) return 2;
  return beginTogetherOnTopic(region, alert) ? 1 : 0;
}
