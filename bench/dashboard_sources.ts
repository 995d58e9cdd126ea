// What a store holds besides its edits, simulated inside Postgres.
import { DAY } from "../shared/time/time.ts";
import { COUNTRIES, fixed, pick, titleOf, word } from "./dashboard_edits.ts";

const at = (time) => `to_timestamp(${time / 1000})`;
const iso = (time) => `to_char(${time}, 'YYYY-MM-DD"T"HH24:MI:SS"Z"')`;
const anyCountry = pick(COUNTRIES, "floor(random() * 1000)");

/** An alert for each of the stories in `made`. */
export const ALERTS = `
  insert into wm_spike
  select left(md5(page_qid || first), 16), (array['page', 'page', 'dispute', 'region'])[1 + place % 4], page_qid,
    page_qid, wiki, title, country_codes[1], country_codes, topics, first, first + interval '5 minutes',
    last, last, 12 + place % 40, editors, 0.5, editors, 5, reason,
    jsonb_build_object(
      'reason', reason, 'new_article', false, 'step_minutes', 5, 'page_count', 1,
      'at_detection', '{"observed": 6, "expected": 0.5, "minutes": 5}'::jsonb,
      'series', (select jsonb_agg(jsonb_build_object(
        'at', ${
  iso("first + n * interval '5 minutes'")
}, 'observed', n % 7, 'expected', 0.1
      )) from generate_series(0, 40) as n),
      'editors', (select jsonb_agg(jsonb_build_object('name', 'Editor ' || n, 'edits', 11 - n))
        from generate_series(1, 10) as n),
      'languages', jsonb_build_array(jsonb_build_object('wiki', wiki, 'editors', editors)),
      'pages', jsonb_build_array(jsonb_build_object(
        'wiki', wiki, 'title', title, 'url', url, 'editors', editors, 'edits', editors)),
      'diffs', to_jsonb(diffs[:20])),
    nextval('wm_change_seq'), currval('wm_change_seq'), 'sudden', left(md5(page_qid || first), 16)
  from (
    select page_qid, mode() within group (order by wiki) as wiki, min(title) as title, min(server_url) as url,
      min(page_country_codes) as country_codes, min(topics) as topics, min(dt) as first, max(dt) as last,
      count(distinct user_text) as editors, substr(page_qid, 2)::int as place, 'A simulated surge.' as reason,
      array_agg(jsonb_build_object('at', ${
  iso("dt")
}, 'wiki', wiki, 'title', title, 'user', user_text,
        'comment', comment, 'bytes', added - removed, 'url', server_url)) as diffs
    from made where story and page_qid is not null group by page_qid
  ) as stories`;

/** GDELT's events from `from` up to `to`, with the columns that are read, and their counts. */
export function news(from, to, perDay) {
  return `
    create temporary table reported on commit drop as
    select (date_part('epoch', time) * 100)::bigint + n as event_id, time, n % 2 = 0 as translated,
      ${anyCountry} as country, lpad((1 + floor(20 * random() ^ 2))::text, 2, '0') as root,
      random() * 10 - 7 as tone, array[${
    Array(8).fill(word("floor(4096 * random())"))
  }] as words
    from generate_series(date_bin('15 minutes', ${
    at(from - 1)
  }, 'epoch') + interval '15 minutes',
      ${at(to - 1)}, '15 minutes') as time, generate_series(1, ${
    Math.ceil(perDay / 96)
  }) as n;
    insert into gdelt_event (event_id, event_day, event_code, event_base_code, event_root_code, quad_class,
      tone, added_at, source_url, country_code, translated, words)
    select event_id, time, root || '0', root || '0', root, 1 + root::int / 6, tone, time,
      'https://news.example/' || array_to_string(words, '-'), country, translated, words
    from reported;
    insert into gdelt_quarter (time, translated, events) select time, translated, count(*) from reported group by 1, 2;
    insert into gdelt_count as c
    select span, code, start, root_code, sum(events), coalesce(sum(events) filter (where root > '11'), 0),
      sum(events), sum(tone)
    from (select time, country, root, count(*) as events, sum(tone) as tone from reported group by 1, 2, 3) as r,
      lateral (values ('quarter', time), ('day', date_trunc('day', time))) as spans (span, start),
      unnest(array[country, '*']) as code, unnest(array[root, '*']) as root_code
    group by 1, 2, 3, 4 order by 3, 1, 2, 4
    on conflict (span, country_code, time, root_code) do update set events = c.events + excluded.events`;
}

/** Each market's bars of an interval, on weekdays and within its hours. */
export function prices(from, to, interval) {
  const step = interval === "1d" ? "day" : "minute";
  const local = interval === "1d" ? "ts" : "(ts at time zone time_zone)";
  return `
    insert into market_price (symbol, interval, ts, day, close)
    select symbol, '${interval}', ts, ${local}::date, 100 + 10 * sin(date_part('epoch', ts) / 5e6) + random()
    from generate_series(date_trunc('${step}', ${at(from)}), ${
    at(to - 1)
  }, '1 ${step}') as ts, market_symbol
    where extract(isodow from ${local}) < 6
      and (${
    interval === "1d"
  } or opens_at > closes_at or ${local}::time between opens_at and closes_at)
    order by ${interval === "1d" ? "1, 3" : "3"} on conflict do nothing`;
}

/** What the detector, the counter of editors and a daily import of views leave of a day. */
export function dayNotes(time) {
  const day = `${at(time)}::date`;
  return `
    insert into wm_region_day
    select day, country_code, topic, decode(repeat(lpad(to_hex(least(255, 1 + edits / 2000)), 2, '0') || '00', 288), 'hex')
    from wm_day where day = ${day} on conflict do nothing;
    insert into wm_edit_day (day, last_stored_at) values (${day}, ${
    at(time)
  }) on conflict do nothing;
    insert into pageview_source (wiki, day, agent, kind, hour, views, cutoff, titles, title_views, title_buckets)
    select wiki, ${day}, 'user', 'daily', -1, 1e8, 99, array_agg(${
    titleOf("subject")
  } order by rank),
      array_agg(100000 / rank order by rank), array_agg(0)
    from unnest('{enwiki,dewiki,frwiki}'::text[]) as wiki, (
      select n as subject, row_number() over (order by n * random()) as rank from generate_series(1, 1000) as n
    ) as read group by wiki on conflict do nothing`;
}

/** Imports that do not grow by the day: ten years of closes, a wiki's articles, and anonymous edits. */
export function imports(now, articles) {
  return `
    ${prices(now - 3653 * DAY, now, "1d")};
    insert into wm_article
    select 'enwiki', ${titleOf("n")}, ${
    at(now)
  } - random() ^ 2 * interval '1500 days', 2000000 / (${
    fixed("n", 10, articles)
  } + 10)
    from generate_series(1, ${articles}) as n order by random();
    insert into wm_origin
    select 'enwiki', n, ${at(now)} - random() * interval '3000 days', ${
    titleOf("n")
  },
      ${pick(COUNTRIES, "place % 1000")}, ${word("place")}, ${
    fixed("place", 2, 120)
  } - 50,
      ${fixed("place", 3, 360)} - 180, ' ' || ${word("n % 16")} || ' '
    from (select n, floor(2000 * random() ^ 3)::int as place from generate_series(1, ${
    articles / 20
  }) as n) as edits`;
}
