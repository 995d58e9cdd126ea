import { HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { below, pick, type Random } from "../demo/random.ts";
import {
  type Article,
  between,
  COUNTRIES,
  type Scene,
  type SimulatedEdit,
  stranger,
  visit,
  waitFor,
  WIKIS,
} from "./scene.ts";

/** What a scene is planted in. */
interface Backdrop {
  random: Random;
  start: number;
  /** An article that nobody else edits. */
  fresh(): Article;
  /** An article of the background, of middling popularity or less. */
  existing(): Article;
  /** A country's ordinary visits a minute at `start`. */
  visitsIn(country: string): number;
}

const UNDO = [
  "Undid revision 1 by Someone (talk)",
  "Änderung 1 von Someone rückgängig gemacht",
  "Annulation de la modification de Someone",
  "Отмена правки 1 участника Someone",
  "Someone による版を取り消し",
];

function scene(kind: string, subject: string, edits: SimulatedEdit[]): Scene {
  const times = edits.map((edit) => edit.time);
  return {
    label: { kind, subject, from: Math.min(...times), to: Math.max(...times) },
    edits,
  };
}

/** From 0.4 to 4 new editors a minute, evenly on a log scale. */
function storyPace(random: Random): number {
  return 0.4 * 10 ** random();
}

/** Arrival times at `perMinute` for 40 to 120 minutes, and then ever more slowly. */
function storyTimes({ random, start }: Backdrop, perMinute: number): number[] {
  const height = between(random, 40, 120) * MINUTE;
  const times: number[] = [];
  for (
    let after = 0;
    after < height + 2 * HOUR;
    after += waitFor(random, MINUTE / perMinute)
  ) {
    if (random() < Math.exp((height - after) / (30 * MINUTE))) {
      times.push(start + after);
    }
  }
  return times;
}

function pageStory(backdrop: Backdrop): Scene {
  const { random, start } = backdrop;
  const isNew = random() < 0.5;
  const article = isNew ? backdrop.fresh() : backdrop.existing();
  const itemAt = isNew ? start + between(random, 10, 60) * MINUTE : 0;
  const edits = storyTimes(backdrop, storyPace(random)).flatMap((time) => {
    const wiki = time > itemAt
      ? pick(random, [article.wiki, ...WIKIS], 4)
      : article.wiki;
    return visit(random, { ...article, wiki }, time, stranger(random));
  }).map((edit, index) => ({
    ...edit,
    created: isNew && index === 0,
    ...edit.time < itemAt ? { qid: null, country: null } : {},
  }));
  return scene("page", article.title, edits);
}

/** At least doubles a country's visitors, over pages of which none gets many. */
function regionStory(backdrop: Backdrop): Scene {
  const { random } = backdrop;
  const country = pick(random, COUNTRIES);
  const topics = random() < 0.5 ? ["disaster"] : [];
  const pace = Math.max(storyPace(random), backdrop.visitsIn(country));
  const times = storyTimes(backdrop, pace);
  const articles = times.map(() => ({ ...backdrop.fresh(), country, topics }));
  const edits = times.flatMap((time) =>
    visit(random, pick(random, articles), time, stranger(random))
  );
  return scene("region", country, edits);
}

function editWar({ random, start, existing }: Backdrop): Scene {
  const article = existing();
  const sides = Array.from(
    { length: 2 + 2 * below(random, 2) },
    () => stranger(random),
  );
  const undo = pick(random, UNDO);
  let time = start;
  const edits = Array.from({ length: 7 + below(random, 10) }, (_, turn) => ({
    ...article,
    time: time += waitFor(random, 6 * MINUTE),
    user: sides[turn % sides.length] ?? "",
    comment: turn === 0 ? "" : undo,
    bytes: turn % 2 ? -240 : 240,
  }));
  return scene("dispute", article.title, edits);
}

/** Vandals from changing addresses, each reverted by another patroller, some without a word. */
function vandalism({ random, start, existing }: Backdrop): Scene {
  const article = existing();
  let time = start;
  const edits = Array.from({ length: 2 + below(random, 6) }).flatMap(() => {
    const bytes = 5 + below(random, 3000);
    const user = `198.19.${below(random, 256)}.${below(random, 256)}`;
    const comment = pick(random, [
      `Reverted edits by ${user}`,
      "rv vandalism",
      "",
      ...UNDO,
    ]);
    return [
      {
        ...article,
        time: time += waitFor(random, MINUTE),
        user,
        comment: "",
        bytes,
      },
      {
        ...article,
        time: time += waitFor(random, 40 * SECOND),
        user: `Patroller ${below(random, 200)}`,
        comment,
        bytes: -bytes,
      },
    ];
  });
  return scene("vandalism", article.title, edits);
}

function repeated(
  kind: string,
  { random, start }: Backdrop,
  { count, every, bot }: { count: number; every: number; bot?: boolean },
  next: () => Article,
): Scene {
  const person = stranger(random);
  let time = start;
  const edits = Array.from({ length: count }, () => ({
    ...next(),
    time: time += waitFor(random, every),
    user: bot ? `Simulated bot ${below(random, 12)}` : person,
    comment: "",
    bytes: 20,
    bot,
  }));
  return scene(kind, edits[0]?.title ?? "", edits);
}

function longEvening(backdrop: Backdrop): Scene {
  const article = backdrop.existing();
  return repeated(
    "long evening",
    backdrop,
    { count: 60, every: 2 * MINUTE },
    () => article,
  );
}

function sweep(kind: string, backdrop: Backdrop, bot: boolean): Scene {
  const country = pick(backdrop.random, COUNTRIES);
  const next = () => ({ ...backdrop.fresh(), country });
  return repeated(kind, backdrop, { count: 200, every: 6 * SECOND, bot }, next);
}

/** Its author, and up to three patrollers within the hour. */
function ordinaryNewArticle({ random, start, fresh }: Backdrop): Scene {
  const article = { ...fresh(), qid: null, country: null };
  const edits = Array.from({ length: 1 + Math.floor(random() ** 2 * 4) })
    .flatMap((_, index) =>
      visit(
        random,
        article,
        index ? start + waitFor(random, 15 * MINUTE) : start,
        stranger(random),
      )
    ).map((edit, index) => ({ ...edit, created: index === 0 }));
  return scene("new article", article.title, edits);
}

/** What is planted, and how many times a day. */
export const SCENES: {
  perDay: number;
  fromDay?: number;
  make(backdrop: Backdrop): Scene;
}[] = [
  { perDay: 10, make: pageStory },
  { perDay: 5, fromDay: 3, make: regionStory },
  { perDay: 3, make: editWar },
  { perDay: 20, make: vandalism },
  { perDay: 10, make: longEvening },
  { perDay: 3, make: (backdrop) => sweep("mass edit", backdrop, false) },
  { perDay: 3, make: (backdrop) => sweep("bot run", backdrop, true) },
  { perDay: 200, make: ordinaryNewArticle },
];
