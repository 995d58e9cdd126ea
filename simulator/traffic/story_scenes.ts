// Stories that build slowly or spread over several articles, and what editors add to any story.
import { DAY, HOUR, MINUTE } from "../../shared/time/time.ts";
import { below, pick, type Random } from "../demo/random.ts";
import {
  type Article,
  type Backdrop,
  between,
  type Scene,
  sceneOf,
  type SimulatedAddition,
  type SimulatedEdit,
  storyPace,
  storyTimes,
  stranger,
  visit,
  waitFor,
  WIKIS,
} from "./scene.ts";

/** The chance that an edit adds prose, and then that it cites, or links to each part of its story. */
const CHANCES = { adds: 0.3, cites: 0.6, links: 0.2 };
/** How many reports of one story there are to cite. */
const REPORTS = 40;

/** From a few people a day to between 20 and 100 over two days, with never a rush. */
export function slowStory(
  { random, start, fresh, existing }: Backdrop,
): Scene[] {
  const isNew = random() < 0.3;
  const article = isNew ? fresh() : existing();
  const [length, height] = [2 * DAY, 20 * 5 ** random()];
  const edits: SimulatedEdit[] = [];
  for (let after = 0; after < length; after += waitFor(random, DAY / height)) {
    if (after > 0 && random() > 0.2 + 1.6 * after / length) continue;
    const wiki = pick(random, [article.wiki, ...WIKIS], 4);
    edits.push(
      ...visit(random, { ...article, wiki }, start + after, stranger(random)),
    );
  }
  const marked = edits.map((edit, index) => ({
    ...edit,
    created: isNew && index === 0,
  }));
  return [sceneOf("slow story", article.title, marked)];
}

/**
 * An event's new article, and within hours up to three others: its place, a person, and the event
 * in a language that has no item yet. Only the added text ties them together.
 */
export function spreadStory(backdrop: Backdrop): Scene[] {
  const { random, start, fresh, existing } = backdrop;
  const event = fresh();
  const wiki = pick(random, WIKIS.filter((other) => other !== event.wiki));
  const others = [existing(), existing(), {
    ...fresh(),
    wiki,
    qid: null,
    country: null,
  }]
    .filter((_, index) => index === 0 || random() < 0.6);
  return [event, ...others].map((article, place) => {
    const delay = place === 0 ? 0 : between(random, 5 * MINUTE, 3 * HOUR);
    const edits = storyTimes(
      { ...backdrop, start: start + delay },
      storyPace(random),
    )
      .flatMap((time) => {
        // An article with an item is edited in several languages, the event's among them.
        const wikis = article.qid ? [article.wiki, event.wiki] : [article.wiki];
        return visit(
          random,
          { ...article, wiki: pick(random, wikis) },
          time,
          stranger(random),
        );
      })
      .map((edit, index) => ({
        ...edit,
        created: index === 0 && (article === event || !article.qid),
      }));
    const { label } = sceneOf("page", article.title, edits);
    return { label: { ...label, story: event.title }, edits };
  });
}

/**
 * What a story's edits add. Besides its own reports and articles, the text cites front pages and old
 * references that all stories share, and links to `popular` articles, which may have stories of
 * their own.
 */
export function additionsOf(
  random: Random,
  story: Scene[],
  popular: () => Article,
): SimulatedAddition[] {
  const titles = story.map(({ label }) => label.subject);
  const slug = `${titles[0]?.replaceAll(" ", "-")}-${story[0]?.label.from}`;
  const background = [popular(), popular(), popular()].map(({ title }) =>
    title
  );
  const source = () => {
    const kind = random();
    const path = kind < 0.8
      ? `${slug}/${below(random, REPORTS)}`
      : kind < 0.9
      ? ""
      : `almanac/${below(random, 5)}`;
    return {
      url: `https://news.example/${path}`,
      host: "news.example",
      date: path.startsWith("almanac") ? "2019-05-01" : null,
    };
  };
  return story.flatMap(({ edits }) => edits).filter(() =>
    random() < CHANCES.adds
  )
    .map(({ wiki, title, qid, time }) => ({
      wiki,
      title,
      qid,
      time,
      sources: random() < CHANCES.cites ? [source()] : [],
      links: [...titles, ...background].filter((other) =>
        other !== title && random() < CHANCES.links
      ),
    }));
}
