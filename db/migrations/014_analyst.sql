-- What an assistant may read. Columns are listed one by one, so that a new one stays private until
-- it is added here. The comments are the schema as `mcp` describes it. Roles belong to the whole
-- cluster and need rights that a migration may lack, so `mcp` makes the login.

-- A view, so that the salt stays out of backups.
create materialized view wm_pseudonym_salt as select gen_random_uuid()::text as salt;

create view analyst_edit as
select dt, wiki, server_url, title, type, bot, minor, added, removed, rev_new,
  encode(substr(sha256(convert_to((table wm_pseudonym_salt) || user_text, 'UTF8')), 1, 8), 'hex') as editor,
  page_qid, page_country_code, page_country_codes, geo_method, geo_confidence, page_lat, page_lon, topics
from wm_edit;
comment on view analyst_edit is 'Every stored edit to an article. Very large: always bound dt, and prefer analyst_hour or analyst_day for counts.';
comment on column analyst_edit.dt is 'When the edit was made';
comment on column analyst_edit.wiki is 'The language edition, such as enwiki';
comment on column analyst_edit.type is 'edit, or new for a new article';
comment on column analyst_edit.added is 'Bytes by which the article grew';
comment on column analyst_edit.removed is 'Bytes by which it shrank';
comment on column analyst_edit.editor is 'A pseudonym, for counting distinct editors';
comment on column analyst_edit.page_qid is 'The Wikidata item, shared by all languages';
comment on column analyst_edit.page_country_code is 'ISO code of the country that the article is about, not the editor''s';
comment on column analyst_edit.page_country_codes is 'All its countries, as for a war';
comment on column analyst_edit.geo_confidence is 'From 0 to 100';

create view analyst_minute as
select minute, country_code, topic, edits, human_edits, bytes_added, bytes_removed from wm_minute;
comment on view analyst_minute is 'Edits by minute, country and topic. An edit counts under each of its countries and topics; country_code ''*'' and topic ''all'' count it once, so always filter on both. Without a row for ''*'' and ''all'', nothing was recorded then.';

create view analyst_hour as
select hour, country_code, topic, edits, human_edits, bytes_added, bytes_removed, editors from wm_hour;
comment on view analyst_hour is 'As analyst_minute, by hour. Outlives the edits themselves.';
comment on column analyst_hour.editors is 'Distinct people, not to be summed; null until counted';

create view analyst_day as
select day, country_code, topic, edits, human_edits, bytes_added, bytes_removed, editors from wm_day;
comment on view analyst_day is 'As analyst_hour, by UTC day.';

create view analyst_topic as select key, label, enabled from wm_topic;
comment on view analyst_topic is 'The topics. Other views name one by its key.';

create view analyst_gap as select started_at, ended_at from wm_gap;
comment on view analyst_gap is 'Stretches of the stream that were missed. Counts in them are unknown, not zero.';

create view analyst_expired_day as select day from wm_expired_day;
comment on view analyst_expired_day is 'Days whose edits have been removed from analyst_edit. Their hourly and daily counts remain.';

create view analyst_alert as
select id, kind, page_qid, wiki, title, country_code, country_codes, topics, started_at, detected_at,
  ended_at, score, observed, expected, editors, languages, reason,
  (select coalesce(jsonb_object_agg(key, value), '{}') from jsonb_each(evidence) where key in (
    'reason', 'at_detection', 'new_article', 'step_minutes', 'series', 'languages', 'page_count', 'pages'
  )) || jsonb_build_object('editors', '[]'::jsonb, 'diffs', (
    select coalesce(jsonb_agg(jsonb_build_object(
      'at', diff -> 'at', 'wiki', diff -> 'wiki', 'title', diff -> 'title', 'bytes', diff -> 'bytes',
      'url', diff -> 'url', 'user', null, 'comment', null
    ) order by place), '[]')
    from jsonb_array_elements(evidence -> 'diffs') with ordinality as listed (diff, place)
  )) as evidence
from wm_spike;
comment on view analyst_alert is 'Surges of editing.';
comment on column analyst_alert.kind is 'page, region (a country) or dispute (an edit war)';
comment on column analyst_alert.ended_at is 'Null while it is open';
comment on column analyst_alert.score is 'Higher is more unusual';
comment on column analyst_alert.observed is 'People editing; for a dispute, reverts';
comment on column analyst_alert.expected is 'How many would be normal';
comment on column analyst_alert.evidence is 'Large; the alert tool gives it. Names and comments are blanked';

create view analyst_alert_withdrawn as select id, replaced_by from wm_spike_withdrawn;
comment on view analyst_alert_withdrawn is 'Alerts that late edits merged into another, or showed to be nothing.';

create view analyst_market as
select symbol, name, kind, country_code, topic, wiki, title, currency, time_zone, opens_at, closes_at,
  tracked, benchmark
from market_symbol;
comment on view analyst_market is 'Indices, commodities, coins and shares. Not all have prices.';
comment on column analyst_market.benchmark is 'Whether this index stands for its country';

create view analyst_price as
select symbol, interval, ts, day, open, high, low, close, adj_close, volume from market_price;
comment on view analyst_price is 'Price bars. Always filter on interval.';
comment on column analyst_price.interval is '1d or 1m';
comment on column analyst_price.day is 'The exchange''s date';

create view analyst_news as
select event_id, added_at, event_day, country_code, event_code, event_root_code, quad_class, goldstein,
  tone, num_mentions, num_sources, actor1_name, actor2_name, action_geo_name, action_geo_lat,
  action_geo_lon, source_url, translated
from gdelt_event;
comment on view analyst_news is 'Events that GDELT''s software found in the news. Very large: always bound added_at, and prefer analyst_news_count.';
comment on column analyst_news.country_code is 'ISO code of where it took place';
comment on column analyst_news.event_root_code is 'CAMEO, from 01 to 20: 01 statement, 04 consultation, 13 threat, 14 protest, 17 coercion, 18 assault, 19 fighting';
comment on column analyst_news.quad_class is '1 and 2 are verbal and material cooperation; 3 and 4, conflict';
comment on column analyst_news.goldstein is 'From -10 (destabilising) to 10';
comment on column analyst_news.tone is 'Below zero is negative';

create view analyst_news_count as
select span, time, country_code, root_code, events, conflicts, tones, tone_sum from gdelt_count;
comment on view analyst_news_count is 'News events, counted. country_code ''*'' and root_code ''*'' are totals, so always filter on both, and on span.';
comment on column analyst_news_count.span is 'quarter (of an hour) or day';
comment on column analyst_news_count.tone_sum is 'Divide by tones for the mean';

create view analyst_news_quarter as select time, translated, events from gdelt_quarter;
comment on view analyst_news_quarter is 'The quarter-hours of news that were imported. Any other is unknown, not zero.';

create view analyst_most_read as
select wiki, day, nullif(hour, -1) as hour, listed.rank, listed.title, listed.views
from pageview_chosen, unnest(titles, title_views) with ordinality as listed (title, views, rank)
where agent = 'user';
comment on view analyst_most_read is 'The articles that people read most. One that is missing had fewer views, not none. Filter on wiki and day.';
comment on column analyst_most_read.hour is 'Null when the ranking is of the whole day';

create view analyst_stale as
select wiki, title, last_edit, incoming_links from wm_article a
where not exists (
    select from wm_edit e
    where e.wiki = a.wiki collate "default" and e.title = a.title collate "default" and e.dt > a.last_edit
      and e.timestamp_unix > extract(epoch from a.last_edit))
  and not exists (
    select from wm_expired_edit e
    where e.wiki = a.wiki and e.title = a.title and e.timestamp_unix > extract(epoch from a.last_edit));
comment on view analyst_stale is 'Articles from dumps that have not been seen edited since. Filter on wiki and last_edit, and order by incoming_links desc.';

create view analyst_store as select key from wm_store where key = 'simulated';
comment on view analyst_store is 'Has the row ''simulated'' when the data is made up.';
