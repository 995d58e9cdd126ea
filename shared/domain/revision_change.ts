// What one revision changed, as feeds/revisions/ reads it and signals/bulletins/ judges it.
import { hashOf, isNumber } from "../text/stems.ts";
import type { WrittenDate } from "../text/written_dates.ts";
import type { Source } from "./addition.ts";
import type { Page } from "./wikis.ts";

export interface CitedSource extends Source {
  /** Its date, or failing that its month or year. */
  period: WrittenDate | null;
  /** The page did not cite it before. */
  isNew: boolean;
}

/** A sentence, list item or infobox field to which a revision added something. */
export interface Passage {
  /** Identifies its wording, whatever the punctuation and markup. */
  key: number;
  /** The key of the wording that it grew from. */
  grewFrom: number | null;
  kind: "sentence" | "item" | "field";
  text: string;
  /** `opening` is the article's first sentence, and `lead` the rest before the first heading. */
  place: "opening" | "lead" | "body";
  /** The page had no prose before. */
  isOnNewPage: boolean;
  /** Passages with the same number follow one another in a paragraph. */
  run: number;
  /** The stems and dates that are new in it. There are no stems when it only gained a source. */
  stems: string[];
  dates: WrittenDate[];
  /** The last date that its paragraph gave before it. */
  setting: WrittenDate | null;
  /** That date was there before, and no older sentence follows it in its paragraph. */
  isAppended: boolean;
  sources: CitedSource[];
  links: string[];
}

/**
 * A wording that left the page, one that came, or one that became another, with the `markOf` of
 * each stem that it lost. Zero stands for none. Cited addresses come and go in the same way. All
 * are short hashes, so that the text of a hidden revision does not stay behind in them.
 */
export type Step = [from: number, to: number, ...lost: number[]];

export interface RevisionChange {
  passages: Passage[];
  steps: Step[];
}

/** A revision whose text has been read. */
export interface ReadRevision extends RevisionChange {
  wiki: string;
  rev_id: number;
  /** Wikipedia has tagged it as reverted. */
  reverted: boolean;
}

/** One of a few thousand values, which are negative for numbers. */
export function markOf(stem: string): number {
  return (1 + hashOf(stem) % 4093) * (isNumber(stem) ? -1 : 1);
}

/** What later revisions did with a passage. */
export interface Fate {
  /** The page still says it, in these words or others. */
  standing: boolean;
  /** The time of the edit that took it away, while it is not standing. */
  withdrawnAt: number | null;
  /** `outdated` when a figure in it has changed. */
  wording: "exact" | "reworded" | "outdated";
  /** How many other people, up to three, have edited the page and left it standing. */
  keptBy: number;
  /** The most that `keptBy` has been. */
  everKeptBy: number;
}

/** A passage as `wm_addition.passages` holds it. */
export interface TracedPassage extends Passage, Fate {
  /** The revision gave a source to a sentence that an earlier one had just added. */
  isCitation: boolean;
}

export type Author = "registered" | "logged-out" | "bot";

/** An addition with what it takes to judge it. */
export interface JudgedAddition extends Page {
  rev_id: number;
  dt: Date;
  author: Author;
  passages: TracedPassage[];
}

/** The part of an addition that is fresh news, as `wm_addition.news` holds it. */
export interface News extends Pick<Fate, "standing" | "withdrawnAt"> {
  text: string;
  sources: Source[];
  /** Only its source's date shows that it is news. */
  isFaint: boolean;
}
