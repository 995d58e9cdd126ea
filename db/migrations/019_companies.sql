create table wm_company (
  qid text collate "C" primary key,
  name text not null,
  -- The home listing, as Yahoo spells it.
  symbol text not null,
  -- Every live listing, the home listing first.
  symbols text[] not null,
  isin text,
  country_code text
);

create index wm_company_symbols on wm_company using gin (symbols);

-- Why news of an item touches a listed company. A company is linked to itself.
create table wm_company_link (
  page_qid text not null,
  company_qid text collate "C" not null references wm_company on delete cascade,
  relation text not null check (relation in ('self', 'maker', 'parent', 'operator', 'executive')),
  primary key (page_qid, company_qid)
);

create index wm_company_link_company on wm_company_link (company_qid);

create table wm_item_category (
  page_qid text primary key,
  category text not null check (category in ('sport', 'entertainment'))
);
