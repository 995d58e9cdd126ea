alter table wm_spike
  add column pace text not null default 'sudden' check (pace in ('sudden', 'building')),
  -- The id of the story's first alert.
  add column story_id text collate "C",
  -- A quote of what an editor added, and where it comes from.
  add column headline text,
  add column headline_detail jsonb,
  -- The shares that it touches, and the reason for each.
  add column symbols text[] not null default '{}',
  add column symbol_links jsonb not null default '[]',
  add column category text check (category in ('sport', 'entertainment'));

update wm_spike set story_id = id;

create index wm_spike_story on wm_spike (story_id);
create index wm_spike_symbols on wm_spike using gin (symbols) with (fastupdate = off);

-- The story that a withdrawn alert left, whose other alerts may no longer belong together.
alter table wm_spike_withdrawn add column story_id text collate "C";

-- Alerts from before stories stay their own, unless one near them changes.
insert into wm_spike_cursor (detector, position)
select 'stories', greatest(0, (select max(seq) from wm_spike), (select max(seq) from wm_spike_withdrawn));
