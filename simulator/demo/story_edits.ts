import type { RawEvent } from "../../shared/domain/edit.ts";
import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { logEntry, loggedOut, stranger } from "./events.ts";
import { cited, dated, sentence } from "./fiction/wikitext.ts";
import { POPULATION } from "./population.ts";
import { below, pick, type Random, seeded, shuffled } from "./random.ts";
import { LONGEST_STORY, type Story } from "./stories.ts";
import { type PlannedEdit, undoing, visit } from "./visits.ts";

const REVERTS = 7;
const UNSOURCED_SHARE = 0.12;
const RUMOUR_UNDONE_AFTER = 40 * SECOND;
const MOVED_AFTER = 9 * MINUTE;
const PROTECTED_AFTER = 16 * MINUTE;
/** Minutes from its first edit. They are never close enough to make a sudden alert. */
const SLOW_ARRIVALS =
  "0 45 90 135 175 210 240 270 295 320 345 365 385 405 425 445".split(" ");

/** Minutes, too. An article with over three people in 20 minutes would not count for its country. */
const REGION_WRITERS = [0, 1, 2.5, 25, 31];

/**
 * When people arrive at a story: ten within `rush` milliseconds, 18 more within
 * eight minutes, then ever fewer.
 */
function arrivals(random: Random, story: Story, rush: number): number[] {
  const fewest = story.isSmall ? 12 : 45;
  const people = fewest + below(random, fewest);
  return Array.from({ length: people }, (_, index) => {
    const span = index < 10 ? rush : index < 28 ? 8 * MINUTE : 0;
    const late = random() ** 2 * (LONGEST_STORY - 10 * MINUTE);
    return story.begins + Math.floor(span ? random() * span : late);
  }).sort((a, b) => a - b);
}

/** Has the first of `visits` to the English article write the news, and later ones a rumour and the sequels. */
function tell(
  random: Random,
  { kind, subject, lead, isSmall }: Story,
  visits: PlannedEdit[][],
): PlannedEdit[] {
  const { leads, sequels, rumour } = subject.script;
  const opener = leads[(lead ?? below(random, leads.length)) % leads.length]!;
  const isSourced = lead !== undefined || random() > UNSOURCED_SHARE;
  const [first, ...later] = visits.flatMap(([edit]) =>
    edit && edit.page === subject.pages[0] ? edit : []
  );
  function write(edit: PlannedEdit, line: string): void {
    const text = sentence(random, subject, line);
    edit.adds = isSourced ? cited(edit.time, text) : text;
    edit.comment = "added the latest news";
  }
  if (first) {
    write(
      first,
      dated(first.time, opener),
    );
  }
  const step = Math.max(1, Math.floor(later.length / (sequels.length + 2)));
  for (const [index, line] of sequels.entries()) {
    const edit = later[(index + 1) * step];
    if (edit) write(edit, line);
  }
  const [gossip] = later;
  const isQuiet = kind === "region" || isSmall && random() < 0.5;
  if (!gossip || isQuiet) return visits.flat();
  gossip.adds = rumour;
  const undoneAt = gossip.time + RUMOUR_UNDONE_AFTER;
  return [...visits.flat(), undoing(gossip, undoneAt, stranger(random))];
}

/** The first edit in each language makes the article. */
function markCreations(edits: PlannedEdit[]): PlannedEdit[] {
  for (const [first] of Map.groupBy(edits, ({ page }) => page).values()) {
    if (first) first.creates = true;
  }
  return edits;
}

function pageEdits(random: Random, story: Story): PlannedEdit[] {
  const { subject: { pages }, begins, isSmall, firstTitle } = story;
  const visits = arrivals(random, story, 30 * SECOND).map((time, index) => {
    const page = isSmall || index === 0 ? pages[0]! : pick(random, pages, 3);
    const editor = index % 8 === 7 ? loggedOut(random, time) : stranger(random);
    return visit(random, time, page, editor);
  });
  const edits = tell(random, story, visits);
  if (!firstTitle) return edits;
  return markCreations(edits).map((edit) =>
    edit.page === pages[0] && edit.time < begins + MOVED_AFTER
      ? { ...edit, title: firstTitle }
      : edit
  );
}

/** A new article that a few people an hour come to, and take to other languages. */
function buildingEdits(random: Random, story: Story): PlannedEdit[] {
  const { subject: { pages }, begins } = story;
  const visits = SLOW_ARRIVALS.map((minutes, index) => {
    const page =
      pages[index > 5 && index % 2 ? below(random, pages.length) : 0];
    const time = begins + Number(minutes) * MINUTE;
    return visit(random, time, page!, stranger(random));
  });
  return markCreations(tell(random, story, visits));
}

/** The country's articles take turns, and the story's own gets a few more people than any. */
function regionEdits(random: Random, story: Story): PlannedEdit[] {
  const { subject: { country, pages }, begins } = story;
  const articles = shuffled(
    random,
    POPULATION.map(({ subject }) => subject).filter((subject) =>
      subject.country === country && !subject.isPerson
    ),
  );
  const own = REGION_WRITERS.map((minutes) =>
    visit(random, begins + minutes * MINUTE, pages[0]!, stranger(random))
  );
  const others = arrivals(random, story, 2 * MINUTE).map((time, index) => {
    const page = pick(random, articles[index % articles.length]!.pages);
    return visit(random, time, page, stranger(random));
  });
  return tell(random, story, [...own, ...others]);
}

/** Two people put a rumour in and take it out. It ends up out, so the alert has no headline. */
function disputeEdits(
  random: Random,
  { subject, begins }: Story,
): PlannedEdit[] {
  const sides = [stranger(random), stranger(random)];
  return Array.from({ length: 1 + REVERTS }, (_, turn) => ({
    time: begins + turn ** 2 * 8 * SECOND + below(random, 5 * SECOND),
    page: subject.pages[0]!,
    editor: sides[turn % 2]!,
    [turn % 2 ? "removes" : "adds"]: subject.script.rumour,
    comment: turn === 0
      ? "added what people are saying"
      : `Undid revision by ${sides[(turn + 1) % 2]!.user}: see the talk page`,
  }));
}

const PLANS = {
  page: pageEdits,
  building: buildingEdits,
  region: regionEdits,
  dispute: disputeEdits,
};

export function storyEdits(story: Story): PlannedEdit[] {
  return PLANS[story.kind](
    seeded(`story ${story.seed ?? story.begins}`),
    story,
  );
}

/** The log's entries for a story whose article is renamed, and then protected. */
export function storyLog({ subject, begins, firstTitle }: Story): RawEvent[] {
  const page = subject.pages[0];
  if (!firstTitle || !page) return [];
  const details = [{
    type: "edit",
    level: "autoconfirmed",
    expiry: "infinity",
  }];
  return [
    logEntry(begins + MOVED_AFTER, { ...page, title: firstTitle }, "move", {
      target: page.title,
    }),
    logEntry(begins + PROTECTED_AFTER, page, "protect", { details }),
  ];
}
