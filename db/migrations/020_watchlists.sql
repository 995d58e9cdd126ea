create table wm_watch (
  list text not null,
  kind text not null check (kind in ('symbol', 'item', 'article', 'country', 'region', 'topic')),
  -- A Yahoo symbol, an item's id, `wiki:title`, a country's code, a region or a topic's key.
  value text not null,
  label text,
  -- The item of a company or an article, when it is known.
  page_qid text,
  wiki text,
  title text,
  added_at timestamptz not null default now(),
  primary key (list, kind, value)
);

-- The articles that each list follows: by item in all languages, or by wiki and title.
create view wm_followed as
  select list, page_qid, wiki, title from wm_watch where kind in ('symbol', 'item', 'article')
  union
  select w.list, l.page_qid, null, null from wm_watch w
  join wm_company_link l on l.company_qid = w.page_qid collate "C";
