// How soon `start` has a headline and a bulletin, on simulated edits at the live rate.
import { sleep } from "../shared/async/waiting.ts";
import { isoDay, SECOND } from "../shared/time/time.ts";
import { catalogueEntities } from "../simulator/demo/catalogue.ts";
import { startStream } from "../simulator/stream.ts";
import { startWikidata } from "../simulator/wikidata.ts";
import { serveWikipedia } from "../simulator/wikipedia.ts";
import { spawnCli } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { anEvent } from "../testing/edits.ts";
import { ACME, append, cite, touch } from "../testing/texts.ts";
import { entityOf, longTail } from "./long_tail.ts";
import { atMost, type Figure, percentile } from "./report.ts";

const STORIES = 20;
const SECONDS_APART = 3;
const CROWD = 20;
const LONGEST_WAIT = 70;
/** Makes each page about 100 kB, as a well-known company's is. */
const BODY = Array.from(
  { length: 600 },
  (_, i) =>
    `Workshop ${i} made part ${i * 7}.${
      cite(`old${i}.example`, "4 May 2009")
    }\n`,
).join("\n");

export async function latencyFigures(): Promise<Figure[]> {
  await using db = await testDatabase();
  await using stream = startStream();
  await using wikidata = startWikidata({ entities: catalogueEntities() });
  await using wikipedia = serveWikipedia();
  wikipedia.faults.delayMs = 300;
  let id = 9e8;
  const page = (title: string) => {
    let { text, id: old } = wikipedia.pages.addRevision({
      wiki: "enwiki",
      title,
      id: ++id,
      text: ACME + BODY,
    });
    return (change) => {
      const length = { old: text.length, new: (text = change(text)).length };
      wikipedia.pages.addRevision({ wiki: "enwiki", title, id: ++id, text });
      const revision = { old, new: old = id };
      stream.publish(
        anEvent({
          title,
          dt: new Date().toISOString(),
          user: `Person ${id}`,
          length,
          revision,
        }),
      );
    };
  };
  const today = isoDay(Date.now());
  const news = append(
    `On ${today}, a fire at the factory killed 12 workers.${
      cite("news.example", today)
    }`,
  );
  await db.sql`
    insert into wm_watch (list, kind, value, wiki, title)
    select 'default', 'article', 'enwiki:Followed ' || n, 'enwiki', 'Followed ' || n from generate_series(0, 499) n`;
  await using start = spawnCli(["start", "--since", "1m"], {
    DATABASE_URL: db.url,
    WIKI_STREAM_URL: stream.url,
    WIKIDATA_API_URL: wikidata.url,
    WIKIPEDIA_API_URL: wikipedia.url,
    WIKI_CONTACT: "bench@editwire.example",
    WIKIDATA_RATE: "",
  });
  await start.address();

  const times = {
    edit: new Map(),
    bulletin: new Map(),
    alert: new Map(),
    headline: new Map(),
  };
  const note = (kind: string, title: string) =>
    times[kind].has(title) || times[kind].set(title, Date.now());
  const began = Date.now();
  const background = longTail(began);
  const crowds = [];
  const isDone = () =>
    times.headline.size >= STORIES && times.bulletin.size >= STORIES;
  for (
    let second = 0;
    second < STORIES * SECONDS_APART + LONGEST_WAIT && !isDone();
    second++
  ) {
    for (const { event, article } of background.next().value) {
      if (article) wikidata.add(entityOf(article));
      stream.publish(event);
    }
    const story = second / SECONDS_APART;
    if (Number.isInteger(story) && story < STORIES) {
      page(`Followed ${story}`)(news);
      note("edit", `Followed ${story}`);
      crowds.push({ edit: page(`Surging ${story}`), people: 0 });
    }
    for (const crowd of crowds) {
      for (let i = 0; i < 2 && crowd.people < CROWD; i++) {
        crowd.edit(crowd.people++ ? touch : news);
      }
    }
    do {
      for (const { title } of await db.sql`select title from wm_bulletin`) {
        note("bulletin", title);
      }
      for (
        const { title, headline } of await db
          .sql`select title, headline from wm_spike where title like 'Surging %'`
      ) {
        note("alert", title);
        if (headline) note("headline", title);
      }
      await sleep(200);
    } while (Date.now() < began + (second + 1) * SECOND);
  }
  const p95 = (from, to) =>
    percentile(
      [...from].map(([title, time]) =>
        ((to.get(title) ?? Infinity) - time) / SECOND
      ),
      95,
    ) ?? Infinity;
  return [
    atMost(
      `Alert to headline, s, p95 of ${times.alert.size}`,
      p95(times.alert, times.headline),
      15,
    ),
    atMost(
      `Edit to bulletin, s, p95 of ${times.edit.size}`,
      p95(times.edit, times.bulletin),
      60,
    ),
    atMost(
      "Requests that Wikipedia's stand-in refused",
      wikipedia.requests.filter(({ status }) => status !== 200).length,
      0,
    ),
  ];
}
