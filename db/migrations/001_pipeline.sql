-- Writers draw from this under one lock, so its order is the order of commits.
create sequence wm_change_seq;

create table wm_edit (
  meta_id text collate "C" primary key,
  dt timestamptz not null,
  timestamp_unix bigint not null,
  wiki text not null,
  server_name text not null,
  server_url text not null,
  server_script_path text not null,
  title text not null,
  namespace integer not null,
  type text not null,
  comment text,
  user_text text,
  bot boolean not null,
  minor boolean not null,
  patrolled boolean,
  old_len integer,
  new_len integer,
  added integer not null,
  removed integer not null,
  rev_old bigint,
  rev_new bigint,
  page_qid text,
  page_country_qid text,
  page_country_code text,
  page_country_codes text[] not null default '{}',
  geo_method text,
  geo_confidence smallint,
  page_lat double precision,
  page_lon double precision,
  page_geohash text,
  topics text[] not null default '{}',
  raw jsonb,
  lookup text not null default 'done' check (lookup in ('pending', 'no-item', 'done')),
  stored_at timestamptz not null default now(),
  seq bigint not null default nextval('wm_change_seq'),
  revised_seq bigint
);

create index wm_edit_dt on wm_edit (dt);
create index wm_edit_seq on wm_edit (seq);
create index wm_edit_revised on wm_edit (revised_seq) where revised_seq is not null;
create index wm_edit_page on wm_edit (wiki, title, dt);
create index wm_edit_item on wm_edit (page_qid, dt) where page_qid is not null;
create index wm_edit_country on wm_edit (page_country_code, dt) where page_country_code is not null;
create index wm_edit_shared_countries on wm_edit using gin (page_country_codes)
  where cardinality(page_country_codes) > 1;
create index wm_edit_topics on wm_edit using gin (topics);
create index wm_edit_unsettled on wm_edit (lookup, stored_at) where lookup <> 'done';

create view wm_recent_change as
  select * from wm_edit where page_country_code is not null and topics <> '{}';

create table wm_minute (
  minute timestamptz not null,
  country_code text collate "C" not null,
  topic text collate "C" not null,
  edits integer not null,
  human_edits integer not null,
  bytes_added bigint not null,
  bytes_removed bigint not null,
  primary key (country_code, topic, minute)
) with (fillfactor = 90);

create index wm_minute_topic on wm_minute (topic, minute);

create table wm_topic (
  key text primary key,
  label text,
  enabled boolean not null default true,
  keywords text[] not null default '{}'
);

-- Records that could not be stored, kept for inspection.
create table wm_rejected (
  source text primary key,
  problem text not null,
  record bytea not null,
  rejected_at timestamptz not null default now()
);

create table wm_checkpoint (
  name text primary key,
  position timestamptz not null
);

create table wm_stage (
  stage text not null,
  instance text not null,
  state text not null,
  detail text,
  lag_seconds double precision,
  metrics jsonb not null,
  reported_at timestamptz not null default now(),
  primary key (stage, instance)
);

-- Facts about the store itself, such as `simulated`.
create table wm_store (
  key text primary key,
  value jsonb not null
);

-- The lookup cache. A null qid or item is Wikidata's answer that there is none.
create table wikidata_page (
  wiki text not null,
  title text not null,
  qid text,
  checked_at timestamptz not null,
  primary key (wiki, title)
);

create table wikidata_item (
  qid text primary key,
  item jsonb,
  checked_at timestamptz not null
);
