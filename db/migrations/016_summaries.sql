-- Summaries that spare the dashboard reading edits one by one. The upkeep worker makes them from
-- wm_edit, and readers turn to wm_edit for whatever they lack, so any row may be deleted.

-- Hours that have gained or changed edits since they were summarised.
create table wm_hour_due (
  hour timestamptz primary key
);

-- A wiki's edits in each minute of an hour. The wiki '*' is all of them, and the hour's
-- rows hold for as long as its `edits` agree with wm_hour.
create table wm_hour_wiki (
  hour timestamptz not null,
  wiki text collate "C" not null,
  edits integer not null,
  by_minute integer[] not null,
  primary key (hour, wiki)
);

-- Who edited what in an hour, as three lists side by side. A person is a hash of their name.
-- A row holds for as long as its `human_edits` agree with wm_hour.
create table wm_hour_pages (
  hour timestamptz not null,
  country_code text collate "C" not null,
  topic text collate "C" not null,
  human_edits integer not null,
  subjects text[] collate "C" not null,
  people integer[] not null,
  edits integer[] not null,
  primary key (country_code, topic, hour)
);

create index wm_hour_pages_hour on wm_hour_pages (hour);

-- Rankings of the latest edits, each made again in full from time to time.
create table wm_ranking (
  name text collate "C" primary key,
  ended_at timestamptz not null,
  -- The last change to an edit that it reflects.
  position bigint not null,
  made_at timestamptz not null default now()
);

create table wm_ranked_subject (
  ranking text collate "C" not null references wm_ranking on delete cascade,
  place integer not null,
  -- Each set of countries and topics that its edits have, with their least and greatest person.
  labels jsonb not null,
  -- All of those countries and topics together.
  any_label text[] not null,
  page_qid text,
  wiki text not null,
  title text not null,
  server_url text not null,
  country_code text,
  topics text[] not null,
  editors integer not null,
  edits integer not null,
  languages integer not null,
  last_edit_at timestamptz not null,
  earlier_editors integer not null,
  primary key (ranking, place)
);

create table wm_ranked_editor (
  ranking text collate "C" not null references wm_ranking on delete cascade,
  wiki text collate "C" not null,
  bots boolean not null,
  place integer not null,
  editor text not null,
  edits integer not null,
  bytes_added bigint not null,
  bytes_removed bigint not null,
  last_edit_at timestamptz not null,
  primary key (ranking, wiki, bots, place)
);

-- The stored edits to a wiki, or to all ('*'), in every minute that `periods` touch.
create function wm_edits_by_minute(wiki text, periods tstzmultirange)
returns table (minute timestamptz, edits integer) language sql stable as $$
  select minute, coalesce(edits, 0) from (
    select period, start, world.hour is not null as summarised, own.by_minute
    from unnest($2) as period
    cross join generate_series(
      date_bin('1 hour', lower(period), 'epoch'), upper(period) - interval '1 microsecond', '1 hour') as start
    left join lateral (
      select hour from wm_hour_wiki w
      where w.hour = start and w.wiki = '*' and period @> tstzrange(start, start + interval '1 hour')
        and w.edits = (select edits from wm_hour h where (h.country_code, h.topic, h.hour) = ('*', 'all', start))
      offset 0
    ) as world on true
    left join lateral (
      select by_minute from wm_hour_wiki w where w.hour = world.hour and w.wiki = $1 offset 0
    ) as own on true
    offset 0
  ) as hours, lateral (
    select generate_series(start, start + interval '59 minutes', '1 minute') as minute, unnest(by_minute) as edits
    where summarised
    union all
    select minute, (
      -- The expression keeps Postgres to the index on time.
      select count(*)::integer from wm_edit e
      where dt >= greatest(minute, lower(period)) and dt < least(minute + interval '1 minute', upper(period))
        and ($1 = '*' or e.wiki || '' = $1))
    from generate_series(
      date_bin('1 minute', greatest(start, lower(period)), 'epoch'),
      least(start + interval '1 hour', upper(period)) - interval '1 microsecond', '1 minute') as minute
    where not summarised
  ) as minutes
$$;

-- These let a country's volume of news, and the totals of all countries, be read from an index alone.
create index gdelt_count_volume on gdelt_count (country_code, time) include (events)
  where span = 'quarter' and root_code = '*';
drop index gdelt_count_totals;
create index gdelt_count_totals on gdelt_count (span, time)
  include (country_code, events, conflicts, tones, tone_sum) where root_code = '*';

-- The same for searching stale articles.
drop index wm_article_rank;
create index wm_article_rank on wm_article (wiki, incoming_links desc, title) include (last_edit);
