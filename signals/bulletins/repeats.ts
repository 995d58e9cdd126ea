import { publishersOf } from "../../shared/domain/addition.ts";
import type { News } from "../../shared/domain/revision_change.ts";
import { languageOfWiki, type Page } from "../../shared/domain/wikis.ts";
import { isNumber, stemsOf } from "../../shared/text/stems.ts";
import { withoutDates } from "../../shared/text/written_dates.ts";
import { DAY } from "../../shared/time/time.ts";
import { DEATH, kindsOfEvent, TURN } from "./events.ts";

/** How long a bulletin keeps the same news from being issued again. */
export const TOLD_FOR = 14 * DAY;
/** Within this, less likeness shows that two edits are about one story. */
const SAME_STORY = 2 * DAY;

/** An article with this many recent bulletins is in the news anyway, and draws much comment. */
const BUSY = 2;

export type Telling = Page & Pick<News, "text" | "sources" | "withdrawnAt"> & {
  dt: Date;
};

const addressOf = ({ url }: { url: string }): string =>
  url.replace(/^https?:\/\/(?:www\.)?|\/?(?:#.*|[?&]utm_.*)?$/g, "");

const COMMONPLACE = stemsOf(
  "announced company million billion plans following",
);

/** What a telling says, apart from what all its article's news shares: dates, its name, and commonplaces. */
function matterOf({ text, title, wiki }: Telling, only?: RegExp): Set<string> {
  const undated = withoutDates(text, languageOfWiki(wiki));
  return stemsOf(only ? undated.match(only)?.join(" ") ?? "" : undated)
    .difference(stemsOf(title)).difference(COMMONPLACE);
}

/** Names and figures, which translation leaves alone. */
const NAMES = /(?<=\S )\p{Lu}[\p{L}-]+|\d[\d,.]*/gu;
const PROPER_NAMES = /(?<=\S )\p{Lu}[\p{L}-]+/gu;
const LIFE_DATES =
  /^[^(（]{0,80}[(（][^)）]{0,150}\d{4}[^)）]{0,60}[–—―~†-][^)）]{0,30}\d{4}/m;
const SOMEONE_ELSE =
  /\b(?:an?|one|two|three|several|people) (?:\p{L}+ ){0,2}$/iu;

/** Whether a text tells of its subject's own death, and not of an accident's victims. */
function isObituary({ text, wiki }: Telling): boolean {
  if (LIFE_DATES.test(text)) return true;
  const [first = ""] = withoutDates(text, languageOfWiki(wiki)).split(/\. |\n/);
  const at = first.search(DEATH);
  const before = first.slice(0, at);
  return at >= 0 && ![...stemsOf(before)].some(isNumber) &&
    !SOMEONE_ELSE.test(before);
}

/** Whether each has names or figures of its own, and the other has none of them. */
function differInParticulars(a: Telling, b: Telling, only: RegExp): boolean {
  return [[a, b] as const, [b, a] as const].every(([one, other]) => {
    const own = matterOf(one, only);
    return own.size > 0 && own.isDisjointFrom(matterOf(other));
  });
}

function repeats(news: Telling, told: Telling): boolean {
  const apart = Math.abs(+news.dt - +told.dt);
  const addresses = told.sources.map(addressOf);
  if (news.sources.some((source) => addresses.includes(addressOf(source)))) {
    return true;
  }
  if (apart <= 2 * SAME_STORY && isObituary(news) && isObituary(told)) {
    return true;
  }
  const isTranslated = languageOfWiki(news.wiki) !== languageOfWiki(told.wiki);
  const [a, b] = [news, told].map((telling) =>
    matterOf(telling, isTranslated ? NAMES : undefined)
  ) as [Set<string>, Set<string>];
  const shared = a.intersection(b).size;
  const share = shared / Math.min(a.size, b.size);
  if (shared >= 2 && shared >= 0.9 * a.size && !isTranslated) return true;

  const [kinds, toldKinds] = [kindsOfEvent(news.text), kindsOfEvent(told.text)];
  if (kinds.size > 0 && toldKinds.size > 0) {
    // A person's name and post are up to four words that any two stories may share.
    if (kinds.isDisjointFrom(toldKinds)) return shared > 4 && share >= 0.6;
    if (!isTranslated && TURN.test(news.text) && !TURN.test(told.text)) {
      return false;
    }
    // A toll rises from one telling to the next.
    const particulars = kinds.has("casualties") ? PROPER_NAMES : NAMES;
    const isOneEvent = apart <= 2 * SAME_STORY &&
      kinds.isSubsetOf(toldKinds.union(new Set(["casualties"]))) &&
      !differInParticulars(news, told, particulars);
    if (isOneEvent) return true;
  }
  if (isTranslated) return apart <= SAME_STORY && shared >= 2 && share >= 0.5;
  return (shared >= 2 && share >= 0.6) ||
    (shared >= 3 && share >= (apart <= SAME_STORY ? 0.3 : 0.5));
}

/** A reverted bulletin does not count against a later telling that cites another publisher, unless that replaced it. */
function isOutdone(told: Telling, news: Telling): boolean {
  const cited = new Set(publishersOf(told.sources));
  return (told.withdrawnAt ?? Infinity) < +news.dt &&
    publishersOf(news.sources).some((site) => !cited.has(site));
}

/** Whether news deserves a bulletin, after the `earlier` ones on its article or item. */
export function isWorthTelling(
  news: Telling & Pick<News, "isFaint">,
  earlier: Telling[],
): boolean {
  const recent = earlier.filter(({ dt }) =>
    Math.abs(+news.dt - +dt) <= TOLD_FOR
  );
  if (news.isFaint && recent.length >= BUSY) return false;
  return !recent.some((told) => repeats(news, told) && !isOutdone(told, news));
}
