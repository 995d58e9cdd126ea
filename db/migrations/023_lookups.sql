-- The latest requests to Wikimedia and who waits for the next, shared by all workers and commands.
-- It has one row, which changes several times a second and is worthless after a crash.
create unlogged table wikimedia_budget (
  only_row boolean primary key default true check (only_row),
  version bigint not null,
  turns jsonb not null
);

-- The article has been seen without an item or with an empty one, so its title may place it.
alter table wikidata_page add column was_bare boolean not null default false;

create index wikidata_page_item on wikidata_page (qid);

-- Items to look at again, since their stored edits may lack a country, a topic or a company.
create table wikidata_unfinished (
  qid text collate "C" primary key,
  -- `changed` means that a later lookup has already found what was missing.
  kind text not null check (kind in ('changed', 'partial', 'young', 'unplaced')),
  first_noted_at timestamptz not null default now(),
  noted_at timestamptz not null default now(),
  due_at timestamptz not null
);

create index wikidata_unfinished_due on wikidata_unfinished (kind, due_at);

create index if not exists wm_spike_item on wm_spike (page_qid);
create index if not exists wm_bulletin_item on wm_bulletin (page_qid);
