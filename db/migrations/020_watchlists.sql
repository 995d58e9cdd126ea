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

create index wm_watch_item on wm_watch (page_qid);

-- The companies on each list, under the symbol that was asked for. A symbol that was added without
-- a check finds its company as soon as the store knows one.
create view wm_watched_company as
  select w.list, c.qid, case w.kind when 'symbol' then w.value else c.symbol end as symbol, w.added_at
  from wm_watch w join wm_company c on c.qid = w.page_qid collate "C"
  union all
  select w.list, c.qid, w.value, w.added_at
  from wm_watch w join wm_company c on c.symbols @> array[w.value]
  where w.kind = 'symbol' and w.page_qid is null;

-- The articles that each list follows: by item in all languages, or by wiki and title.
create view wm_followed as
  select list, page_qid, wiki, title from wm_watch where page_qid is not null or title is not null
  union
  select w.list, l.page_qid, null, null from wm_watched_company w
  join wm_company_link l on l.company_qid = w.qid;

-- How far the past of a followed company has been fetched.
create table wm_company_history (
  qid text collate "C" primary key,
  -- The article whose readers and editors are counted. Null if the company has none.
  wiki text,
  title text,
  -- Its titles that draw enough readers to be asked for each day.
  view_titles text[] not null default '{}',
  -- The last whole UTC days that were asked for.
  views_to date,
  edits_to date,
  -- The part done of the first fetch, from 0 to 1.
  progress real not null default 0,
  -- When Wikidata was last asked what links to the company.
  linked_at timestamptz,
  due_at timestamptz not null default 'epoch',
  failures integer not null default 0,
  problem text
);

-- A company's article by UTC day, as Wikimedia reports it. No count of a country or topic reads this.
create table wm_company_day (
  qid text collate "C" not null,
  day date not null,
  views integer,
  -- The median of the 28 days before, and whether `views` is far above it.
  usual_views real,
  unusual boolean not null default false,
  edits integer,
  -- These two leave out bots.
  human_edits integer,
  editors integer,
  primary key (qid, day)
);

create index wm_company_day_unusual on wm_company_day (qid, day) where unusual;

-- The markets that are polled for a list. One that was tracked before stays so when the list drops it.
create table wm_watch_market (
  symbol text primary key,
  was_tracked boolean not null
);
