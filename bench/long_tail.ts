// Simulated events in the real stream's proportions: full-sized, and spread over millions of articles.
import { SECOND } from "../shared/time/time.ts";
import { catalogueEntities } from "../simulator/demo/catalogue.ts";
import { articleEdit, otherEvent } from "../simulator/demo/events.ts";
import {
  EDITS_PER_SECOND,
  OTHER_EVENTS_PER_SECOND,
} from "../simulator/demo/generator.ts";
import { below, seeded } from "../simulator/demo/random.ts";

const ARTICLES = 5_000_000;
/** The share of edits that go on with an earlier one's article, by the same person. */
const SITTING = 0.4;
/** Above the ids of the catalogue's items. */
const FIRST_ITEM = 1e9;

const MODELS = catalogueEntities().flatMap((entity) =>
  Object.values(entity.sitelinks ?? {}).map((link) => ({ entity, link }))
);

/** An article with the facts of one of the demo's, and a title and an item of its own. */
function articleOf(rank) {
  const { entity, link } = MODELS[below(seeded(`${rank}`), MODELS.length)];
  return {
    wiki: link.site,
    title: `${link.title} ${rank}`,
    qid: `Q${FIRST_ITEM + rank}`,
    model: { wiki: link.site, title: link.title, entity },
  };
}

/** An article's item, for the Wikidata simulator. */
export function entityOf({ wiki, title, qid, model }) {
  return {
    ...model.entity,
    id: qid,
    sitelinks: { [wiki]: { site: wiki, title } },
  };
}

/** Adds the fields that Editwire does not read, which are half of a real event. */
function fullSized(event, serial) {
  const uri = `${event.server_url}/wiki/${encodeURI(event.title)}`;
  const comment = `${event.comment} ${
    "A simulated summary. ".repeat(serial % 5)
  }`.trim();
  return {
    ...event,
    meta: {
      uri,
      request_id: event.meta.id,
      ...event.meta,
      topic: "eqiad.mediawiki.recentchange",
      partition: 0,
      offset: serial,
    },
    id: serial,
    title_url: uri,
    comment,
    notify_url: `${event.server_url}/w/index.php?diff=${serial}&oldid=${
      serial - 1
    }`,
    parsedcomment: `<span dir="auto"><a href="${uri}">${comment}</a></span>`,
  };
}

/**
 * Yields each second's events from `from` on, for ever, as `{ event, article }`.
 * The chance of the nth article falls as n^-0.55. Other events have no `article`.
 */
export function* longTail(from, { articlesOnly = false } = {}) {
  const random = seeded(`long tail ${from}`);
  const count = EDITS_PER_SECOND + (articlesOnly ? 0 : OTHER_EVENTS_PER_SECOND);
  const recent = [];
  let serial = 0;
  const edit = (time) => {
    const earlier = random() < SITTING && recent[below(random, recent.length)];
    const article = earlier?.article ??
      articleOf(Math.floor(ARTICLES * random() ** 2.22));
    const { wiki, title } = article;
    const event = {
      ...articleEdit(random, time, { wiki, title }),
      ...earlier?.editor,
    };
    recent.push({ article, editor: { user: event.user, bot: event.bot } });
    if (recent.length > 1000) recent.shift();
    return { event: fullSized(event, ++serial), article };
  };
  for (let second = from;; second += SECOND) {
    yield Array.from({ length: count }, (_, i) => {
      const time = second + Math.floor(i * SECOND / count);
      return i % (count / EDITS_PER_SECOND) === 0
        ? edit(time)
        : { event: fullSized(otherEvent(random, time), ++serial) };
    });
  }
}
