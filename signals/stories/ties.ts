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
    return isNew && !numbersDiffer(ours, theirs) &&
      (shareName(ours, theirs) ||
        b.evidence.new_article && beginTogetherOnTopic(a, b));
  };
  return gapBetween(a, b) <= WITHIN.title &&
    a.pages.some((ours) => b.pages.some((theirs) => matches(ours, theirs)));
}

/** For two alerts on articles that are near in time. */
export function areTied(a: Profile, b: Profile): boolean {
  if (a.subject === b.subject) return gapBetween(a, b) <= WITHIN.any;
  if (a.isList || b.isList) return false;
  return !a.sources.isDisjointFrom(b.sources) ||
    mentions(a, b) || mentions(b, a) ||
    isTitledAfter(a, b) || isTitledAfter(b, a);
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
