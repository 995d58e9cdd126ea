-- Each page-view file imported, once for each wiki and day in it.
create table pageview_source (
  id integer generated always as identity primary key,
  wiki text collate "C" not null,
  day date not null,
  agent text not null check (agent in ('user', 'automated', 'spider')),
  kind text not null check (kind in ('daily', 'monthly', 'hourly')),
  -- The hour counted, for an hourly file; otherwise -1.
  hour smallint not null,
  -- The views of all its pages, kept or not.
  views bigint not null,
  -- No article outside `titles` had more views than this; 0 when there is none.
  cutoff bigint not null,
  -- The most-read articles, the first with the most views.
  titles text[] not null,
  title_views bigint[] not null,
  title_buckets smallint[] not null,
  unique (wiki, agent, day, kind, hour)
);

-- Every article of an hourly file, as lines of "views title", split by a hash of the title.
-- A day's ranking needs them, since an article may lead the day and miss an hour's list.
create table pageview_bucket (
  source_id integer not null references pageview_source on delete cascade,
  bucket smallint not null,
  lines text not null,
  primary key (source_id, bucket)
);

-- Downloads that need not be made again.
create table pageview_file (
  name text collate "C" primary key,
  -- How many articles were kept for each wiki and day.
  keep integer not null
);

-- One kind of file speaks for a wiki's day, so that no view is counted twice.
create view pageview_chosen as
select s.* from pageview_source s
where not exists (
  select from pageview_source better
  where (better.wiki, better.agent, better.day) = (s.wiki, s.agent, s.day)
    and array_position(array['daily', 'monthly', 'hourly'], better.kind)
      < array_position(array['daily', 'monthly', 'hourly'], s.kind)
);
