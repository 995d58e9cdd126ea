-- Articles and redirects, as the dumps give them.
create table wm_dump_page (
  wiki text collate "C" not null,
  page_id bigint not null,
  title text collate "C" not null,
  redirect_to text collate "C",
  last_edit timestamptz not null,
  revision bigint not null,
  -- Distinct titles joined by |, which no title holds. Null when the dump had no text.
  links text collate "C",
  -- The date in the file's name or its newest edit, whichever is later.
  dumped_at timestamptz not null,
  primary key (wiki, page_id)
) with (toast_tuple_target = 8160);

-- Compressing would take longer than the rest of the import.
alter table wm_dump_page alter links set storage external;

-- A row for each import that wm_article does not reflect yet.
create table wm_uncounted (wiki text not null);

create table wm_article (
  wiki text collate "C" not null,
  title text collate "C" not null,
  last_edit timestamptz not null,
  incoming_links integer not null
);

create index wm_article_rank on wm_article (wiki, incoming_links desc, title);

-- Downloads that were imported, and need not be fetched again.
create table wm_dump_download (
  purpose text not null,
  checksum text not null,
  name text not null,
  primary key (purpose, checksum)
);

-- The last edit of a page among those removed from wm_edit, so that it does not look stale again.
create table wm_expired_edit (
  wiki text collate "C" not null,
  title text collate "C" not null,
  timestamp_unix bigint not null,
  primary key (wiki, title)
);

create function wm_note_expired_edits() returns trigger language plpgsql as $$
begin
  insert into wm_expired_edit as noted
  select wiki, title, max(timestamp_unix) from removed
  where exists (select from wm_article a where a.wiki = removed.wiki)
  group by wiki, title
  on conflict (wiki, title) do update
  set timestamp_unix = greatest(noted.timestamp_unix, excluded.timestamp_unix);
  return null;
end $$;

create trigger wm_edit_expired after delete on wm_edit referencing old table as removed
  for each statement execute function wm_note_expired_edits();

-- Finds the stream's copy of a revision that a dump brings.
create index wm_edit_revision on wm_edit (rev_new) where meta_id not like 'rev:%';
