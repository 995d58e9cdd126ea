import {
  floorTo,
  HOUR,
  MINUTE,
  SECOND,
  type Span,
} from "../../shared/time/time.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { DemoArticle } from "./catalogue.ts";
import {
  anyEditor,
  articleEdit,
  type Editor,
  stranger,
  type TimedEvent,
} from "./events.ts";
import { rhythm } from "./generator.ts";
import { editsOfVisit, HIGHEST_MOOD, mood, POPULATION } from "./population.ts";
import { below, pick, poisson, type Random, seeded } from "./random.ts";
import { isWithin } from "./calendar.ts";

/** An edit that is yet to be spelt out as an event. */
export interface PlannedEdit {
  time: number;
  page: Page;
  editor: Editor;
  /** Replaces the usual random summary. */
  comment?: string;
  /** The page's title at the time, if it was renamed later. */
  title?: string;
  /** A paragraph of wikitext that it adds to an invented article, or takes out. */
  adds?: string;
  removes?: string;
  creates?: boolean;
  /** The event's revisions and lengths, once `DemoArticles` has saved it. */
  saved?: object;
}

const LONGEST_PAUSE = 45 * SECOND;
const LONGEST_VISIT = 3 * MINUTE;
const TICKETS_A_VISIT = 50;
/**
 * The people who look after each article. The store lacks the weeks of edits from which the
 * detector learns a daily level, so a dozen different ones in a day would be a building story.
 */
const REGULARS = 6;

/** Each article, repeated in proportion to its visits, so that a uniform pick is a weighted one. */
const TICKETS: DemoArticle[] = POPULATION.flatMap(({ subject, visitsAnHour }) =>
  Array<DemoArticle>(Math.round(visitsAnHour * TICKETS_A_VISIT)).fill(subject)
);

/** One person's edits to a page, the first at `time`. */
export function visit(
  random: Random,
  time: number,
  page: Page,
  editor: Editor,
): PlannedEdit[] {
  return Array.from({ length: editsOfVisit(random) }, (_, index) => {
    if (index > 0) time += SECOND + below(random, LONGEST_PAUSE - SECOND);
    return { time, page, editor };
  });
}

/** The edit that takes out what `edit` added. */
export function undoing(
  { page, adds, editor: { user } }: PlannedEdit,
  time: number,
  editor: Editor,
): PlannedEdit {
  const comment = `Undid revision by ${user}: no source`;
  return { time, page, editor, comment, removes: adds };
}

function regularOf(page: Page, turn: number, time: number): Editor {
  const random = seeded(`${page.title} ${turn}`);
  const drawn = anyEditor(random, time);
  // A few of them look after many articles.
  return !drawn.bot && random() < 0.3 ? drawn : stranger(random);
}

function visitsOfMinute(seed: number, minute: number): PlannedEdit[] {
  const random = seeded(`${seed} visits ${minute}`);
  const most = TICKETS.length / TICKETS_A_VISIT * MINUTE / HOUR * HIGHEST_MOOD;
  return Array.from({ length: poisson(random, most * rhythm(minute)) }, () => {
    const { country, pages } = pick(random, TICKETS);
    if (random() * HIGHEST_MOOD > mood(seed, country, minute)) return [];
    const time = minute + below(random, MINUTE);
    const drawn = anyEditor(random, time);
    const editor = drawn.bot
      ? drawn
      : regularOf(pages[0]!, below(random, REGULARS), time);
    return visit(random, time, pick(random, pages), editor);
  }).flat();
}

/** The edits of a period that belong to no story: the same, however the period is cut. */
export function ordinaryEdits(seed: number, period: Span): PlannedEdit[] {
  const edits: PlannedEdit[] = [];
  const first = floorTo(period.from - LONGEST_VISIT, MINUTE);
  for (let minute = first; minute < period.to; minute += MINUTE) {
    edits.push(...visitsOfMinute(seed, minute));
  }
  return edits.filter(({ time }) => isWithin(time, period));
}

/** Spells an edit out as the stream's event. */
export function eventOf(edit: PlannedEdit): TimedEvent {
  const { time, page, editor, comment, title, saved } = edit;
  const event = articleEdit(seeded(`${time} ${editor.user}`), time, page);
  const changes = [comment && { comment }, title && { title }, saved];
  return Object.assign(event, editor, ...changes);
}
