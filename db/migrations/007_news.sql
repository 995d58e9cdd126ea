-- GDELT's 61 columns in their order, then what Editwire adds. An actor's country_code is CAMEO's.
create table gdelt_event (
  event_id bigint primary key,
  event_day date not null,
  month_year integer,
  year smallint,
  fraction_date double precision,
  actor1_code text,
  actor1_name text,
  actor1_country_code text,
  actor1_known_group_code text,
  actor1_ethnic_code text,
  actor1_religion1_code text,
  actor1_religion2_code text,
  actor1_type1_code text,
  actor1_type2_code text,
  actor1_type3_code text,
  actor2_code text,
  actor2_name text,
  actor2_country_code text,
  actor2_known_group_code text,
  actor2_ethnic_code text,
  actor2_religion1_code text,
  actor2_religion2_code text,
  actor2_type1_code text,
  actor2_type2_code text,
  actor2_type3_code text,
  is_root_event boolean,
  event_code text not null,
  event_base_code text not null,
  event_root_code text not null,
  quad_class smallint not null,
  goldstein double precision,
  num_mentions integer,
  num_sources integer,
  num_articles integer,
  tone double precision,
  actor1_geo_type smallint,
  actor1_geo_name text,
  actor1_geo_fips text,
  actor1_geo_adm1_code text,
  actor1_geo_adm2_code text,
  actor1_geo_lat double precision,
  actor1_geo_lon double precision,
  actor1_geo_feature_id text,
  actor2_geo_type smallint,
  actor2_geo_name text,
  actor2_geo_fips text,
  actor2_geo_adm1_code text,
  actor2_geo_adm2_code text,
  actor2_geo_lat double precision,
  actor2_geo_lon double precision,
  actor2_geo_feature_id text,
  action_geo_type smallint,
  action_geo_name text,
  action_geo_fips text,
  action_geo_adm1_code text,
  action_geo_adm2_code text,
  action_geo_lat double precision,
  action_geo_lon double precision,
  action_geo_feature_id text,
  added_at timestamptz not null,
  source_url text,
  -- ISO 3166 codes of the three places; country_code is where the action took place.
  country_code text collate "C",
  actor1_geo_country_code text,
  actor2_geo_country_code text,
  translated boolean not null,
  -- The words of the address, actors and place, which alerts are matched on.
  words text[] not null
);

create index gdelt_event_added on gdelt_event (added_at);
create index gdelt_event_words on gdelt_event using gin (words);

-- Rows that broke a quality rule.
create table gdelt_set_aside (
  digest text primary key,
  file text not null,
  line integer not null,
  rule text not null,
  reason text not null,
  content text not null
);

-- The quarter-hours imported from each of the two feeds. Any other is unknown, not zero.
create table gdelt_quarter (
  time timestamptz not null,
  translated boolean not null,
  events integer not null,
  primary key (time, translated)
);

-- Events by quarter-hour and by day. '*' stands for every country, or every root code.
create table gdelt_count (
  span text collate "C" not null check (span in ('quarter', 'day')),
  country_code text collate "C" not null,
  time timestamptz not null,
  root_code text collate "C" not null,
  events integer not null,
  conflicts integer not null,
  tones integer not null,
  tone_sum double precision not null,
  primary key (span, country_code, time, root_code)
);

create index gdelt_count_totals on gdelt_count (span, time) where root_code = '*';
