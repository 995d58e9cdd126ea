import { DAY, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { below, pick } from "../demo/random.ts";
import {
  type Article,
  type Backdrop,
  between,
  COUNTRIES,
  type Scene,
  sceneOf,
  storyPace,
  storyTimes,
  stranger,
  visit,
  waitFor,
  WIKIS,
} from "./scene.ts";
import { slowStory, spreadStory } from "./story_scenes.ts";

const UNDO = [
  "Undid revision 1 by Someone (talk)",
  "Änderung 1 von Someone rückgängig gemacht",
  "Annulation de la modification de Someone",
  "Отмена правки 1 участника Someone",
  "Someone による版を取り消し",
];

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
  return sceneOf("page", article.title, edits);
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
  return sceneOf("region", country, edits);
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
  return sceneOf("dispute", article.title, edits);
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
  return sceneOf("vandalism", article.title, edits);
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
  return sceneOf(kind, edits[0]?.title ?? "", edits);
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
  return sceneOf("new article", article.title, edits);
}

/** What is planted, and how many times a day. Several scenes together are one story. */
export const SCENES: {
  role: "stories" | "lookAlikes";
  perDay: number;
  fromDay?: number;
  /** How long before the end of the traffic it must start. */
  needs?: number;
  make(backdrop: Backdrop): Scene | Scene[];
}[] = [
  { role: "stories", perDay: 10, make: pageStory },
  { role: "stories", perDay: 5, fromDay: 3, make: regionStory },
  { role: "stories", perDay: 3, make: editWar },
  { role: "lookAlikes", perDay: 20, make: vandalism },
  { role: "lookAlikes", perDay: 10, make: longEvening },
  {
    role: "lookAlikes",
    perDay: 3,
    make: (backdrop) => sweep("mass edit", backdrop, false),
  },
  {
    role: "lookAlikes",
    perDay: 3,
    make: (backdrop) => sweep("bot run", backdrop, true),
  },
  { role: "lookAlikes", perDay: 200, make: ordinaryNewArticle },
  { role: "stories", perDay: 3, fromDay: 1, needs: 2 * DAY, make: slowStory },
  { role: "stories", perDay: 3, needs: 5 * HOUR, make: spreadStory },
];
