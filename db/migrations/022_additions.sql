-- The revisions whose text is wanted, and what each did to its page. It holds no text.
create table wm_revision (
  wiki text not null,
  rev_id bigint not null,
  meta_id text collate "C" not null,
  dt timestamptz not null,
  -- `unreadable` is hidden, gone or too large.
  state text not null default 'wanted' check (state in ('wanted', 'read', 'unreadable')),
  -- 0 for an open alert, 1 for a followed article or an alert that has ended, 2 for a listed company.
  priority smallint not null,
  for_alert boolean not null,
  for_bulletin boolean not null,
  due_at timestamptz not null default now(),
  -- How often the API has not known it.
  misses smallint not null default 0,
  -- Hashes of the sentences that it removed, reworded and added.
  steps jsonb,
  -- Wikipedia had tagged it as reverted when it was read.
  reverted boolean not null default false,
  primary key (wiki, rev_id)
);

create index wm_revision_wanted on wm_revision (priority, wiki, dt) where state = 'wanted';
create index wm_revision_dt on wm_revision (dt);

-- How far along wm_change_seq the choice of revisions and of headlines has come.
create table wm_text_cursor (
  name text primary key,
  position bigint not null
);

-- What one edit added to an article, as plain sentences. Whole pages are never kept.
create table wm_addition (
  wiki text not null,
  rev_id bigint not null,
  title text not null,
  page_qid text,
  dt timestamptz not null,
  text text not null,
  -- The references added with it: a list of url, host and date.
  sources jsonb not null default '[]',
  -- The titles that the added text links to.
  links text[] not null default '{}',
  -- False once it is reverted, or removed by a later edit.
  standing boolean not null default true,
  author text not null default 'registered' check (author in ('registered', 'logged-out', 'bot')),
  -- Its sentences one by one, each with what later edits did to it. Headlines are chosen from them.
  passages jsonb not null default '[]',
  -- The part that is fresh news, and whether it has been issued or found to be a repeat.
  news jsonb,
  is_told boolean not null default false,
  -- When to ask Wikipedia whether it is still visible, and how often that has been done.
  check_at timestamptz,
  checks smallint not null default 0,
  seq bigint not null default nextval('wm_change_seq'),
  primary key (wiki, rev_id)
);

create index wm_addition_seq on wm_addition (seq);
create index wm_addition_untold on wm_addition (dt) where news is not null and not is_told;
create index wm_addition_check on wm_addition (check_at) where check_at is not null;
create index wm_addition_page on wm_addition (wiki, title, dt);
create index wm_addition_item on wm_addition (page_qid, dt) where page_qid is not null;

-- The additions that are news on a followed article or a listed company.
create table wm_bulletin (
  id text collate "C" primary key,
  wiki text not null,
  rev_id bigint not null,
  title text not null,
  page_qid text,
  dt timestamptz not null,
  text text not null,
  sources jsonb not null default '[]',
  standing boolean not null default true,
  -- The time of the edit that reverted or removed it.
  withdrawn_at timestamptz,
  country_codes text[] not null default '{}',
  topics text[] not null default '{}',
  symbols text[] not null default '{}',
  symbol_links jsonb not null default '[]',
  category text check (category in ('sport', 'entertainment')),
  -- Its positions on wm_change_seq when it was issued, and when it last changed.
  raised_seq bigint not null,
  seq bigint not null
);

create index wm_bulletin_dt on wm_bulletin (dt, id);
create index wm_bulletin_revision on wm_bulletin (wiki, rev_id);
create index wm_bulletin_symbols on wm_bulletin using gin (symbols) with (fastupdate = off);
create index wm_bulletin_seq on wm_bulletin (seq);
