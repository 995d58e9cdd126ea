-- Counts are written with the edits. `editors` (distinct people, no bots) cannot be
-- added up, so it is filled in afterwards and is null until then.
create table wm_hour (
  hour timestamptz not null,
  country_code text collate "C" not null,
  topic text collate "C" not null,
  edits integer not null,
  human_edits integer not null,
  bytes_added bigint not null,
  bytes_removed bigint not null,
  editors integer,
  primary key (country_code, topic, hour)
) with (fillfactor = 80);

create index wm_hour_topic on wm_hour (topic, hour);

create table wm_day (
  day date not null,
  country_code text collate "C" not null,
  topic text collate "C" not null,
  edits integer not null,
  human_edits integer not null,
  bytes_added bigint not null,
  bytes_removed bigint not null,
  editors integer,
  primary key (country_code, topic, day)
) with (fillfactor = 80);

create index wm_day_topic on wm_day (topic, day);

-- Days whose edits retention has removed. Their rollups already count them, so an
-- edit stored again for such a day adds nothing.
create table wm_expired_day (
  day date primary key
);
