create table wm_spike (
  id text collate "C" primary key,
  kind text not null check (kind in ('page', 'region', 'dispute')),
  -- What is watched: an item, `wiki:title` for an article without one, or a country's code.
  subject text not null,
  page_qid text,
  wiki text,
  title text not null,
  country_code text,
  country_codes text[] not null,
  topics text[] not null,
  started_at timestamptz not null,
  detected_at timestamptz not null,
  -- When it ends unless more happens. Copied to ended_at once the store's edits pass it.
  quiet_at timestamptz not null,
  ended_at timestamptz,
  score double precision not null,
  observed integer not null,
  expected double precision not null,
  editors integer not null,
  languages integer not null,
  reason text not null,
  evidence jsonb not null,
  raised_seq bigint not null,
  seq bigint not null
);

create index wm_spike_detected on wm_spike (detected_at, id);
create index wm_spike_subject on wm_spike (subject, quiet_at);
create index wm_spike_open on wm_spike (quiet_at) where ended_at is null;
create index wm_spike_seq on wm_spike (seq);

-- Alerts that late edits merged into another, or showed to be nothing.
create table wm_spike_withdrawn (
  id text collate "C" primary key,
  replaced_by text,
  country_codes text[] not null,
  topics text[] not null,
  seq bigint not null
);

create index wm_spike_withdrawn_seq on wm_spike_withdrawn (seq);

-- How far along wm_change_seq each detector is, and the event time it had then.
create table wm_spike_cursor (
  detector text primary key,
  position bigint not null default 0,
  reached timestamptz
);

insert into wm_spike_cursor (detector) values ('pages'), ('regions');

-- People arriving in each five minutes of a day, as 288 little-endian 16-bit counts.
create table wm_region_day (
  day date not null,
  country_code text collate "C" not null,
  topic text collate "C" not null,
  people bytea not null,
  primary key (day, country_code, topic)
) with (fillfactor = 70);
