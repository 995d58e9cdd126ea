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
  primary key (wiki, rev_id)
);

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
create index wm_bulletin_seq on wm_bulletin (seq);
