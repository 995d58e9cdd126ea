import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { stranger } from "./events.ts";
import { POPULATION } from "./population.ts";
import { below, pick, type Random, seeded, shuffled } from "./random.ts";
import { LONGEST_STORY, type Story } from "./stories.ts";
import { type PlannedEdit, visit } from "./visits.ts";

const REVERTS = 7;

/**
 * When people arrive at a story: ten within `rush` milliseconds, 18 more within
 * eight minutes, then ever fewer.
 */
function arrivals(random: Random, begins: number, rush: number): number[] {
  const people = 45 + below(random, 45);
  return Array.from({ length: people }, (_, index) => {
    const span = index < 10 ? rush : index < 28 ? 8 * MINUTE : 0;
    const late = random() ** 2 * (LONGEST_STORY - 10 * MINUTE);
    return begins + Math.floor(span ? random() * span : late);
  });
}

function pageEdits(random: Random, { subject, begins }: Story): PlannedEdit[] {
  return arrivals(random, begins, 30 * SECOND).flatMap((time) =>
    visit(random, time, pick(random, subject.pages, 2), stranger(random))
  );
}

/** The country's articles take turns, the story's own a little more often. */
function regionEdits(random: Random, story: Story): PlannedEdit[] {
  const articles = shuffled(
    random,
    POPULATION.map(({ subject }) => subject).filter((subject) =>
      subject.country === story.subject.country && !subject.isPerson &&
      subject !== story.subject
    ),
  );
  return arrivals(random, story.begins, 2 * MINUTE).sort((a, b) => a - b)
    .flatMap((time, index) => {
      const { pages } = index % 15
        ? articles[index % articles.length]!
        : story.subject;
      return visit(random, time, pick(random, pages), stranger(random));
    });
}

function disputeEdits(
  random: Random,
  { subject, begins }: Story,
): PlannedEdit[] {
  const sides = [stranger(random), stranger(random)];
  return Array.from({ length: 1 + REVERTS }, (_, turn) => ({
    time: begins + turn ** 2 * 8 * SECOND + below(random, 5 * SECOND),
    page: subject.pages[0]!,
    editor: sides[turn % 2]!,
    comment: turn === 0
      ? "reworded the lead"
      : `Undid revision by ${sides[(turn + 1) % 2]!.user}: see the talk page`,
  }));
}

const PLANS = { page: pageEdits, region: regionEdits, dispute: disputeEdits };

export function storyEdits(story: Story): PlannedEdit[] {
  return PLANS[story.kind](seeded(`story ${story.begins}`), story);
}
