import { DAY, floorTo, HOUR, MINUTE, SECOND } from "../../shared/time/time.ts";
import { pageKey } from "../../shared/domain/wikis.ts";
import { ARTICLES, type DemoArticle, MINOR_ARTICLES } from "./catalogue.ts";
import { articleEdit, canary, otherEvent, type TimedEvent } from "./events.ts";
import { below, pick, poisson, type Random, seeded } from "./random.ts";

export const EDITS_PER_SECOND = 7;
export const OTHER_EVENTS_PER_SECOND = 28;
const LONG_TAIL_SHARE = 0.4;
const CANARY_INTERVAL = 5 * MINUTE;
const BUSIEST_TIME = 16 * HOUR;
const DAILY_SWING = 0.25;
// A page's share of edits falls with its rank as a power law, of exponent 1 / skew - 1.
const POPULARITY_SKEW = 1.5;

function byPopularity(articles: readonly DemoArticle[]) {
  return articles.flatMap(({ pages }) => pages)
    .map((page) => ({ page, rank: seeded(pageKey(page))() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ page }) => page);
}

const PAGES = byPopularity(ARTICLES);
const MINOR_PAGES = byPopularity(MINOR_ARTICLES);

/** Activity at a time of day, relative to the day's mean. */
export function rhythm(time: number): number {
  return 1 + DAILY_SWING * Math.cos(2 * Math.PI * (time - BUSIEST_TIME) / DAY);
}

function ordinaryEdit(random: Random, time: number): TimedEvent {
  const pages = random() < LONG_TAIL_SHARE ? MINOR_PAGES : PAGES;
  return articleEdit(random, time, pick(random, pages, POPULARITY_SKEW));
}

export interface Span {
  seed: number;
  /** Epoch milliseconds; `from` is included and `to` is not. */
  from: number;
  to: number;
  /** Leaves out all but the article edits, which stay the same. */
  articlesOnly?: boolean;
}

function eventsOfSecond(start: number, { seed, articlesOnly }: Span) {
  const arrivals = (name: string, rate: number, make: typeof ordinaryEdit) => {
    const random = seeded(`${seed} ${name} ${start}`);
    return Array.from(
      { length: poisson(random, rate * rhythm(start)) },
      () => make(random, start + below(random, SECOND)),
    );
  };
  const events = arrivals("edits", EDITS_PER_SECOND, ordinaryEdit);
  if (articlesOnly) return events;
  if (start % CANARY_INTERVAL === 0) {
    events.push(canary(seeded(`${seed} canary ${start}`), start));
  }
  return events.concat(arrivals("others", OTHER_EVENTS_PER_SECOND, otherEvent));
}

/**
 * The simulated events of a span, in order. Each second has its own random numbers,
 * so a moment holds the same events whatever span it is asked for in.
 */
export function* eventsBetween(span: Span): Generator<TimedEvent> {
  const first = floorTo(span.from, SECOND);
  for (let start = first; start < span.to; start += SECOND) {
    yield* eventsOfSecond(start, span)
      .map((event) => ({ event, time: Date.parse(event.meta.dt) }))
      .filter(({ time }) => time >= span.from && time < span.to)
      .sort((a, b) => a.time - b.time)
      .map(({ event }) => event);
  }
}
