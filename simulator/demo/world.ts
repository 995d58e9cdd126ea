import type { Market } from "../../shared/domain/markets.ts";
import { floorTo, MINUTE, SECOND, type Span } from "../../shared/time/time.ts";
import { QUARTER } from "../../shared/domain/news.ts";
import type { RawEvent } from "../../shared/domain/edit.ts";
import { servePageviewsApi } from "../pageviews_api.ts";
import { serveWikipedia } from "../wikipedia.ts";
import { serveGdelt } from "../gdelt.ts";
import { startStream } from "../stream.ts";
import { startWikidata } from "../wikidata.ts";
import { serveYahoo } from "../yahoo.ts";
import { catalogueEntities } from "./catalogue.ts";
import { otherEvent, type TimedEvent } from "./events.ts";
import { newsFile, type Newsroom } from "./files/news.ts";
import { DemoArticles } from "./articles.ts";
import { dailyReaders, everydayEdits, shareListing } from "./fiction/firms.ts";
import { liveNotices, pastNotices } from "./fiction/notices.ts";
import { INVENTED } from "./fiction/subjects.ts";
import { listingOf } from "./prices.ts";
import { below, poisson, seeded } from "./random.ts";
import {
  liveStories,
  LONGEST_STORY,
  pastStories,
  type Story,
} from "./stories.ts";
import { storyEdits, storyLog } from "./story_edits.ts";
import { type DemoCalendar, isWithin } from "./calendar.ts";
import { eventOf, ordinaryEdits, type PlannedEdit } from "./visits.ts";

export interface DemoWorld extends AsyncDisposable {
  streamUrl: string;
  wikidataUrl: string;
  wikipediaUrl: string;
  pageviewsUrl: string;
  yahooUrl: string;
  gdeltUrl: string;
  /** The edits and log entries of the stories and the firms, before the live stream. */
  past: { edits: PlannedEdit[]; log: RawEvent[] };
  /** The events file of the quarter-hour that ends at `time`. */
  news(time: number, translated: boolean): string;
  /** Gives the price service its markets. */
  list(markets: Market[]): void;
  /** Starts the series of live stories, and the firms' news. */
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

/** Writes the past into the articles, and returns those of its edits that the store is to hold. */
function savePast(
  articles: DemoArticles,
  stories: Story[],
  calendar: DemoCalendar,
): PlannedEdit[] {
  const { now, editsFrom } = calendar;
  const everyday = everydayEdits(calendar);
  const isEveryday = new Set(everyday.map(({ editor }) => editor));
  const told = [...stories.flatMap(storyEdits), ...pastNotices(calendar)];
  return articles.save([...everyday, ...told.filter(({ time }) => time < now)])
    .filter(({ time, editor }) => time >= editsFrom || !isEveryday.has(editor));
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
  let notices: PlannedEdit[] = [];
  const storiesIn = (period: Span): Story[] => [
    ...past.filter(({ begins }) => isWithin(begins, period)),
    ...liveStories(seed, storiesFrom, period),
  ];

  const entities = catalogueEntities(INVENTED);
  const wikidata = startWikidata({ entities, requestsPerMinute: Infinity });
  const articles = new DemoArticles();
  const pastEdits = savePast(articles, past, calendar);
  const wikipedia = serveWikipedia({
    pages: articles,
    requestsPerMinute: Infinity,
  });
  const pageviews = servePageviewsApi((_, title) =>
    dailyReaders(title, past, calendar, Date.now())
  );
  const stream = startStream({ retainedEvents: RETAINED_EVENTS });
  const yahoo = serveYahoo((symbol) => {
    const market = markets.find((market) => market.symbol === symbol);
    return shareListing(symbol, markets, calendar, Date.now()) ??
      (market && listingOf(market, calendar, Date.now()));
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
    const told = storiesIn({ from: period.from - LONGEST_STORY, to })
      .flatMap(storyEdits).concat(notices).filter(({ time }) =>
        isWithin(time, period)
      );
    const edits = [...articles.save(told), ...ordinaryEdits(seed, period)];
    stream.publish(
      ...[...edits.map(eventOf), ...otherEvents(period)]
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
    wikipediaUrl: wikipedia.url,
    pageviewsUrl: pageviews.url,
    yahooUrl: yahoo.origin,
    gdeltUrl: gdelt.url,
    past: { edits: pastEdits, log: past.flatMap(storyLog) },
    news,
    list: (listed) => markets = listed,
    breakStories() {
      storiesFrom = Date.now();
      notices = liveNotices(seed, storiesFrom);
    },
    async [Symbol.asyncDispose]() {
      clearInterval(timer);
      for (
        const server of [stream, wikidata, wikipedia, pageviews, yahoo, gdelt]
      ) {
        await server[Symbol.asyncDispose]();
      }
    },
  };
}
