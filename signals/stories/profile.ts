import type { Clues, StoryAlert } from "../../db/spikes/stories.ts";
import type { Source } from "../../shared/domain/addition.ts";
import { countryCodeOfItem } from "../../shared/domain/countries.ts";
import { type Page, pageKey } from "../../shared/domain/wikis.ts";
import { DAY } from "../../shared/time/time.ts";
import { isCountryTitle, isListTitle } from "./titles.ts";

/** An older source is background, which unrelated articles share. */
const FRESH = 7 * DAY;
/**
 * The properties that tie an item to a particular place or body: territory, headquarters, location,
 * maker, developer, operator, employer, chief executive, parent, owner and subsidiary.
 */
const TIES = "P131 P159 P276 P176 P178 P137 P108 P169 P749 P127 P355".split(
  " ",
);
/** Lists, years, calendar years, and the events of a year. */
const LIST_CLASSES = ["Q13406463", "Q577", "Q3186692", "Q18340514"];
const TRACKING = /^(?:utm_|fbclid$|gclid$|ocid$|smid$|ref$|lang$|hl$)/;
/** A step of a front page's path: a language, an index file or a section. */
const FRONT =
  /^(?:[a-z]{2}(?:-[a-z]{2})?|(?:index|default|home)(?:\.\w+)?|news|latest|live|world|international|politics|business|markets|sports?|noticias|nachrichten|actualites)?$/i;
const ARCHIVED = /^https?:\/\/web\.archive\.org\/web\/\w+\/(?=https?:)/;

/** An alert, with what may tie it to others. Articles are `wiki:title`, beside items' ids. */
export interface Profile extends StoryAlert {
  /** The busiest first. */
  pages: Page[];
  /** Its item, its articles and their former titles. */
  names: Set<string>;
  /** What its additions link to, and what Wikidata ties it to. */
  mentions: Set<string>;
  sources: Set<string>;
  /** Its article is about a country, which most news mentions. */
  isCountry: boolean;
  /** Its article gathers unrelated news, as a list of the year's deaths does. */
  isList: boolean;
}

/** The same for every spelling of one address. Null for a front page, which tells no story. */
function addressOf({ url }: Source): string | null {
  const parsed = URL.parse(url.replace(ARCHIVED, ""));
  if (!parsed) return null;
  const query = [...parsed.searchParams].filter(([key]) => !TRACKING.test(key));
  const path = parsed.pathname.replace(/(?:\/amp)?\/*$/, "");
  const isFront = path.split("/").every((step) => FRONT.test(step));
  if (isFront && query.length === 0) return null;
  return `${parsed.hostname.replace(/^(?:www|m|amp)\./, "")}${path}?${query}`;
}

export function profileOf(alert: StoryAlert, clues: Clues): Profile {
  const { pages = [], log = [] } = alert.evidence;
  const { page_qid, started_at, kind } = alert;
  const { sources, links, statements, companies } = clues;
  const main = kind === "region" ? undefined : pages[0];
  const fresh = sources.filter(({ date }) =>
    !date || Date.parse(date) >= +started_at - FRESH
  );
  return {
    ...alert,
    pages,
    names: new Set([
      ...page_qid ? [page_qid] : [],
      ...pages.map(pageKey),
      ...log.map(pageKey),
    ]),
    mentions: new Set([
      ...links,
      ...companies,
      ...TIES.flatMap((tie) => statements[tie] ?? []),
    ]),
    sources: new Set(fresh.flatMap((source) => addressOf(source) ?? [])),
    isCountry: countryCodeOfItem(page_qid ?? "") !== null ||
      main !== undefined && isCountryTitle(main),
    isList: LIST_CLASSES.some((list) => statements.P31?.includes(list)) ||
      main !== undefined && pages.some(isListTitle),
  };
}
