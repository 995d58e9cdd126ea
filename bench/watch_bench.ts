// A list of 500 holdings: how fast /watch answers, and whether following them gets us refused.
import { sleep } from "../shared/async/waiting.ts";
import { MINUTE, SECOND } from "../shared/time/time.ts";
import { runCli, spawnCli } from "../testing/cli.ts";
import {
  aCompany,
  companyWorld,
  NYSE,
  pastDays,
} from "../testing/companies.ts";
import { testDatabase } from "../testing/database.ts";
import { atMost, percentile, report } from "./report.ts";
import { cpuOf } from "./usage.ts";

const HOLDINGS = 500;
const REQUESTS = 60;
const REDIRECTS = 10;
/** How long the feeds run at the real limits, after the import. 0 skips that part. */
const MINUTES = Number(Deno.env.get("BENCH_MINUTES") ?? 2);

const symbols = Array.from({ length: HOLDINGS }, (_, i) => `S${i + 1}`);

/** Each holding has two years of days and prices, 20 bulletins, 2 alerts and 20 recent edits. */
async function fill(sql) {
  await sql.unsafe(`
    create temporary view held as
      select i, 'Q' || i as qid, 'S' || i as symbol, 'Firm ' || i as name
      from generate_series(1, ${HOLDINGS}) i;
    insert into wm_company select qid, name, symbol, array[symbol], null, 'US' from held;
    insert into wm_watch (list, kind, value, label, page_qid)
      select 'default', 'symbol', symbol, name, qid from held;
    insert into wm_company_history (qid, wiki, title, progress) select qid, 'enwiki', name, 1 from held;
    insert into wm_company_day (qid, day, views, usual_views, unusual, edits, human_edits, editors)
      select qid, current_date - d, case when (i + d) % 400 = 0 then 9000 else 800 + i * d % 400 end,
        1000, (i + d) % 400 = 0, d % 3, d % 3, d % 2
      from held, generate_series(1, 730) d;
    insert into market_symbol (symbol, name, kind, currency, time_zone, opens_at, closes_at)
      select symbol, name, 'share', 'USD', 'America/New_York', '09:30', '16:00' from held;
    insert into market_price (symbol, interval, ts, day, close)
      select symbol, '1d', current_date - d, current_date - d, 100 + sin(i + d * d)
      from held, generate_series(1, 730) d where extract(isodow from current_date - d) < 6;
    insert into wm_bulletin (id, wiki, rev_id, title, page_qid, dt, text, sources, symbols, raised_seq, seq)
      select i || '-' || n, 'enwiki', i * 100 + n, name, qid, now() - (i + n * 400) * interval '1 hour',
        repeat('An invented sentence of the usual length. ', 5),
        '[{"url": "https://news.example/a", "host": "news.example", "date": null}]', array[symbol], 0, 0
      from held, generate_series(0, 19) n;
    insert into wm_spike (id, story_id, kind, subject, title, country_codes, topics, started_at, detected_at,
        quiet_at, ended_at, score, observed, expected, editors, languages, reason, evidence, symbols,
        raised_seq, seq)
      select i || '-' || n, i || '-' || n, 'page', qid, name, '{US}', '{}', at, at, at, at, 5, 9, 0.1, 9, 1,
        '', '{}', array[symbol], 0, 0
      from held, generate_series(0, 1) n, lateral (select now() - (i * 7 % 500 + n * 50) * interval '1 day' as at) t;
    insert into wm_edit (meta_id, dt, timestamp_unix, wiki, server_name, server_url, server_script_path,
        title, namespace, type, user_text, bot, minor, added, removed, page_qid)
      select i || '-' || n, now() - n * interval '5 hours', 0, 'enwiki', '', '', '', name, 0, 'edit',
        'Editor ' || n, false, false, 1, 0, qid
      from held, generate_series(0, 19) n;
    analyze`);
}

async function timePages() {
  await using db = await testDatabase();
  await fill(db.sql);
  await using web = spawnCli(["web"], { DATABASE_URL: db.url });
  const origin = await web.address();
  async function time(path) {
    const times = [];
    let cpu = 0;
    for (let i = -5; i < REQUESTS; i++) {
      if (i === 0) cpu = cpuOf(web.pid).own;
      const started = performance.now();
      const response = await fetch(origin + path);
      await response.text();
      if (!response.ok) throw new Error(`${path} answered ${response.status}`);
      if (i >= 0) times.push(performance.now() - started);
    }
    return {
      median: Math.round(percentile(times, 50)),
      p95: percentile(times, 95),
      cpu: Math.round((cpuOf(web.pid).own - cpu) * SECOND / REQUESTS),
    };
  }
  const [one, all, company] = [
    await time("/watch?symbol=S1"),
    await time("/watch"),
    await time("/companies/S1"),
  ];
  await report(`The Watch page with ${HOLDINGS} holdings`, [
    { measure: "One holding, median ms", value: one.median },
    { measure: "All, median ms", value: all.median },
    { measure: "All, processor ms of web", value: all.cpu },
    atMost("All, p95 ms", all.p95, 200),
    { measure: "A company's page, median ms", value: company.median },
  ]);
}

async function followAll() {
  const entities = symbols.map((symbol, i) =>
    aCompany(`Q${9000 + i}`, `Firm ${symbol}`, { [NYSE]: symbol })
  );
  await using world = companyWorld({ entities, limited: true });
  await using db = await testDatabase();
  const { wikidata, wikipedia, pageviews, yahoo } = world;
  const views = pastDays(4000).map((day) => ({ day, value: 100 }));
  for (const redirect of symbols.map((symbol) => `Firm ${symbol}`)) {
    world.views.set(redirect, views);
    for (let i = 0; i < REDIRECTS; i++) {
      wikipedia.pages.addPage({
        wiki: "enwiki",
        title: `${redirect} ${i}`,
        redirect,
      });
    }
  }
  // Each stand-in keeps its own count, but Wikimedia's limit is on all three together.
  const sent = () =>
    wikidata.requests.length + wikipedia.requests.length +
    pageviews.requests.length;
  const totals = [[0, performance.now()]];
  const counter = setInterval(
    () => totals.push([sent(), performance.now()]),
    100,
  );
  const variables = {
    ...world.variables,
    DATABASE_URL: db.url,
    EDITWIRE_FEEDS: "prices",
  };
  const started = performance.now();
  const imported = await runCli(["watch", "import", "-"], variables, {
    input: symbols.join("\n"),
  });
  if (imported.code !== 0) throw new Error(imported.stderr);
  const [seconds, lookups] = [(performance.now() - started) / SECOND, sent()];
  await using _feeds = spawnCli(["feeds"], variables);
  await sleep(MINUTES * MINUTE);
  clearInterval(counter);
  const busiest = Math.max(
    ...totals.map(([count, at]) =>
      count - totals.find(([, earlier]) => earlier >= at - MINUTE)[0]
    ),
  );
  const refused = [...wikidata.requests, ...wikipedia.requests]
    .filter(({ status }) => status === 429).length;
  const [done] = await db.sql`
    select (select count(*) from wm_watched_company) as followed,
      count(linked_at) as linked, count(*) filter (where progress = 1) as fetched,
      (select count(distinct symbol) from market_price where symbol like 'S%') as priced
    from wm_company_history`;
  await report(`Following ${HOLDINGS} companies at the real limits`, [
    { measure: "Companies matched by the import", value: done.followed },
    {
      measure: "Its requests and seconds",
      value: `${lookups}, ${Math.round(seconds)}`,
    },
    {
      measure: `Linked, fetched and priced after ${MINUTES} min`,
      value: `${done.linked}, ${done.fetched}, ${done.priced}`,
    },
    atMost("Requests to Wikimedia in the busiest minute", busiest, 200),
    atMost("Refused by Wikimedia", refused, 0),
    atMost(`Refused by Yahoo, of ${yahoo.requests.length}`, yahoo.overLimit, 0),
  ]);
}

await timePages();
if (MINUTES > 0) await followAll();
