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

create index wm_company_symbols on wm_company using gin (symbols) with (fastupdate = off);

-- Why news of an item touches a listed company. A company is linked to itself.
create table wm_company_link (
  page_qid text not null,
  company_qid text collate "C" not null references wm_company on delete cascade,
  relation text not null check (relation in ('self', 'maker', 'parent', 'operator', 'executive')),
  -- A short phrase, such as "maker of Boeing 737 MAX".
  reason text,
  -- Whose statement it rests on, and so whose next lookup may withdraw it. A holding is the
  -- company's word that it owns the item, with no share given.
  stated_by text not null default 'item' check (stated_by in ('item', 'company', 'holding')),
  primary key (page_qid, company_qid)
);

create index wm_company_link_company on wm_company_link (company_qid);

create table wm_item_category (
  page_qid text primary key,
  category text not null check (category in ('sport', 'entertainment'))
);

-- The columns that an alert or a bulletin takes from its item. It always gives one row.
create function wm_item_marks(item text)
returns table (symbols text[], symbol_links jsonb, category text)
language sql stable as $$
  with linked as (
    select c.*, l.relation,
      coalesce(l.reason, case l.relation
        when 'self' then 'the company itself'
        when 'executive' then 'led by this person'
        else l.relation || ' of it' end) as reason,
      row_number() over (order by
        array_position(array['self', 'maker', 'operator', 'executive', 'parent'], l.relation), c.qid
      ) as place
    from wm_company_link l join wm_company c on c.qid = l.company_qid
    where l.page_qid = item collate "default"
  )
  select
    array(
      select listing from linked, unnest(linked.symbols) with ordinality as s (listing, n)
      group by listing order by min(array[least(n, 2), place, n])),
    coalesce((
      select jsonb_agg(jsonb_build_object(
        'symbol', symbol, 'qid', qid, 'name', name, 'relation', relation, 'reason', reason) order by place)
      from linked), '[]'),
    -- News of a listed company or its chief executive is never hidden as sport or entertainment.
    (select k.category from wm_item_category k
      where k.page_qid = item collate "default"
        and not exists (select from linked where relation in ('self', 'executive')))
$$;
