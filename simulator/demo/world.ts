import type { Market } from "../../shared/domain/markets.ts";
import { floorTo, MINUTE, SECOND, type Span } from "../../shared/time/time.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import { serveGdelt } from "../gdelt.ts";
import { startStream } from "../stream.ts";
import { startWikidata } from "../wikidata.ts";
import { serveYahoo } from "../yahoo.ts";
import { catalogueEntities } from "./catalogue.ts";
import { otherEvent, type TimedEvent } from "./events.ts";
import { newsFile, type Newsroom } from "./files/news.ts";
import { listingOf } from "./prices.ts";
import { below, poisson, seeded } from "./random.ts";
import {
  liveStories,
  LONGEST_STORY,
  pastStories,
  type Story,
} from "./stories.ts";
import { storyEdits } from "./story_edits.ts";
import { type DemoCalendar, isWithin } from "./calendar.ts";
import { eventsOf, ordinaryEdits } from "./visits.ts";

export interface DemoWorld extends AsyncDisposable {
  streamUrl: string;
  wikidataUrl: string;
  yahooUrl: string;
  gdeltUrl: string;
  /** The events file of the quarter-hour that ends at `time`. */
  news(time: number, translated: boolean): string;
  /** Gives the price service its markets. */
  list(markets: Market[]): void;
  /** Starts the series of live stories. */
  breakStories(): void;
}

const TICK = SECOND / 2;
/** After a long pause, as when a laptop sleeps, the stream resumes only this far back and leaves a gap. */
const CATCH_UP = 10 * MINUTE;
const OTHER_EVENTS_A_SECOND = 4;
const RETAINED_EVENTS = 10_000;

/** The events that the bridge drops. */
function otherEvents({ from, to }: Span): TimedEvent[] {
  const random = seeded(`others ${from}`);
  return Array.from(
    { length: poisson(random, OTHER_EVENTS_A_SECOND * (to - from) / SECOND) },
    () => otherEvent(random, from + below(random, to - from)),
  );
}

/** The outside services of the demo. The stream goes on in real time from `calendar.now`. */
export function startDemoWorld(
  calendar: DemoCalendar,
  fipsOf: Newsroom["fipsOf"],
): DemoWorld {
  const { seed } = calendar;
  const past = pastStories(calendar);
  let markets: Market[] = [];
  let storiesFrom = Infinity;
  const storiesIn = (period: Span): Story[] => [
    ...past.filter(({ begins }) => isWithin(begins, period)),
    ...liveStories(seed, storiesFrom, period),
  ];

  const entities = catalogueEntities();
  const wikidata = startWikidata({ entities, requestsPerMinute: Infinity });
  const stream = startStream({ retainedEvents: RETAINED_EVENTS });
  const yahoo = serveYahoo((symbol) => {
    const market = markets.find((market) => market.symbol === symbol);
    return market && listingOf(market, calendar, Date.now());
  });

  const gdelt = serveGdelt();
  const news = (time: number, translated: boolean) =>
    newsFile({ seed, fipsOf, storiesIn }, time, translated);
  function publishNews(quarter: number): void {
    for (const translated of [false, true]) {
      gdelt.publish(new Date(quarter), news(quarter, translated), translated);
    }
  }
  publishNews(floorTo(calendar.now, QUARTER));

  let publishedUntil = calendar.now;
  const timer = setInterval(() => {
    // The clock may step back.
    const to = Math.max(Date.now(), publishedUntil);
    const period = { from: Math.max(publishedUntil, to - CATCH_UP), to };
    const edits = storiesIn({ from: period.from - LONGEST_STORY, to })
      .flatMap(storyEdits).filter(({ time }) => isWithin(time, period))
      .concat(ordinaryEdits(seed, period));
    stream.publish(
      ...[...eventsOf(edits), ...otherEvents(period)]
        .sort((a, b) => Date.parse(a.meta.dt) - Date.parse(b.meta.dt)),
    );
    if (floorTo(to, QUARTER) > publishedUntil) {
      publishNews(floorTo(to, QUARTER));
    }
    publishedUntil = to;
  }, TICK);

  return {
    streamUrl: stream.url,
    wikidataUrl: wikidata.url,
    yahooUrl: yahoo.origin,
    gdeltUrl: gdelt.url,
    news,
    list: (listed) => markets = listed,
    breakStories: () => storiesFrom = Date.now(),
    async [Symbol.asyncDispose]() {
      clearInterval(timer);
      for (const server of [stream, wikidata, yahoo, gdelt]) {
        await server[Symbol.asyncDispose]();
      }
    },
  };
}
