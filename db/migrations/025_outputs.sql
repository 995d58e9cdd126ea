-- A delivery is now of an alert or of a bulletin, whose id is in alert_id too.
alter table wm_webhook_delivery
  add column event text not null default 'alert'
    check (event in ('alert', 'bulletin', 'reverted', 'restored', 'reverted-again')),
  drop constraint wm_webhook_delivery_pkey,
  add primary key (hook, event, alert_id);

create index wm_webhook_delivery_waiting on wm_webhook_delivery (hook) where state = 'waiting';

-- Bulletins issued up to this position were there before the hook asked for any. Null while it does not.
alter table wm_webhook add column bulletin_seq bigint;

-- What is left of a bulletin whose text Wikipedia has hidden.
create table wm_bulletin_withdrawn (
  id text collate "C" primary key,
  wiki text not null,
  rev_id bigint not null,
  title text not null,
  page_qid text,
  dt timestamptz not null,
  country_codes text[] not null,
  topics text[] not null,
  symbols text[] not null,
  symbol_links jsonb not null,
  category text,
  raised_seq bigint not null,
  seq bigint not null,
  withdrawn_at timestamptz not null default now()
);

create index wm_bulletin_withdrawn_seq on wm_bulletin_withdrawn (seq);

-- Bulletins as the stream and hooks tell of them: a hidden one has no text, and does not stand.
create view wm_bulletin_told as
select id, wiki, rev_id, title, page_qid, dt, country_codes, topics, symbols, symbol_links, category,
  raised_seq, seq, withdrawn_at, text, sources, standing
from wm_bulletin
union all
select *, '', '[]', false from wm_bulletin_withdrawn w
where not exists (select from wm_bulletin b where b.id = w.id);

-- Someone whose name is hidden on some of their edits keeps one pseudonym.
create or replace view analyst_edit as
select dt, wiki, server_url, title, type, bot, minor, added, removed, rev_new,
  encode(substr(sha256(convert_to(
    (table wm_pseudonym_salt) || coalesce(hidden_editor, hashtextextended(user_text, 0))::text,
    'UTF8')), 1, 8), 'hex') as editor,
  page_qid, page_country_code, page_country_codes, geo_method, geo_confidence, page_lat, page_lon, topics
from wm_edit;

create or replace view analyst_alert as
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
  )) as evidence,
  pace, story_id, headline, headline_detail, symbols, symbol_links, category
from wm_spike;
comment on column analyst_alert.pace is 'sudden, or building over a day or so';
comment on column analyst_alert.story_id is 'Shared by the alerts on one story: the id of its first';
comment on column analyst_alert.headline is 'A quote of what an editor added, CC BY-SA 4.0';
comment on column analyst_alert.headline_detail is 'The quote''s revision (url) and sources';
comment on column analyst_alert.symbols is 'The shares that it touches; symbol_links says why';
comment on column analyst_alert.category is 'sport, entertainment or null';

create view analyst_addition as
select wiki, title, page_qid, rev_id, dt, text, sources, standing from wm_addition;
comment on view analyst_addition is 'What single edits added to articles that are followed or have an alert. The text is Wikipedia''s, CC BY-SA 4.0, and may be false.';
comment on column analyst_addition.sources is 'The references added with it: url, host and date';
comment on column analyst_addition.standing is 'False once it is reverted or removed';

create view analyst_bulletin as
select id, wiki, title, page_qid, rev_id, dt, text, sources, standing, withdrawn_at,
  country_codes, topics, symbols, symbol_links, category
from wm_bulletin;
comment on view analyst_bulletin is 'The additions that are news on a followed article or a listed company. Each rests on one edit.';

create view analyst_category as select page_qid, category from wm_item_category;
comment on view analyst_category is 'The items that are about sport or entertainment.';

create view analyst_watch as select list, kind, value, label from wm_watch;
comment on view analyst_watch is 'The watchlists: tickers, articles, countries, regions and topics.';

create view analyst_followed as select list, page_qid, wiki, title from wm_followed;
comment on view analyst_followed is 'The articles that each watchlist follows, with those that link to its companies.';

-- A login that an administrator made by hand would otherwise lose the tools that now read these.
do $$
declare
  reader regrole;
begin
  for reader in
    select grantee from pg_class, aclexplode(relacl)
    where oid = 'analyst_alert'::regclass and privilege_type = 'SELECT' and grantee not in (0, relowner)
  loop
    execute format(
      'grant select on analyst_addition, analyst_bulletin, analyst_category, analyst_watch, analyst_followed to %s',
      reader);
  end loop;
end $$;
