-- Moves, protections and deletions of articles. None of them is a row of wm_edit. The log's
-- comment and user are not kept, since either may be hidden later.
create table wm_log_event (
  meta_id text collate "C" primary key,
  dt timestamptz not null,
  wiki text not null,
  -- As it was logged: for a move, the old title.
  title text not null,
  action text not null check (action in ('move', 'protect', 'unprotect', 'delete', 'restore', 'hide')),
  -- The new title, for a move.
  target text,
  details jsonb not null default '{}',
  -- The title that the article has now, after any later moves.
  article text,
  stored_at timestamptz not null default now(),
  seq bigint not null default nextval('wm_change_seq')
);

create index wm_log_event_page on wm_log_event (wiki, title, dt);
create index wm_log_event_target on wm_log_event (wiki, target, dt) where action = 'move';
create index wm_log_event_article on wm_log_event (wiki, article, dt);
create index wm_log_event_dt on wm_log_event (dt);
create index wm_log_event_seq on wm_log_event (seq);

-- What Wikipedia has hidden of a revision, so that a second delivery does not bring it back.
create table wm_hidden_revision (
  wiki text not null,
  rev_id bigint not null,
  text_hidden boolean not null,
  comment_hidden boolean not null,
  user_hidden boolean not null,
  -- Why the text is hidden: any of log, deletion, api and forget. Restoring a page lifts only some.
  text_causes text[] not null default '{}',
  -- Nothing but its page's deletion has hidden any of it, and a late move may show that to be wrong.
  by_deletion_only boolean not null default false,
  -- The latest entry in the log that hid or showed it.
  logged_at timestamptz,
  -- Drawn again whenever the text is hidden or becomes visible.
  seq bigint not null default nextval('wm_change_seq'),
  primary key (wiki, rev_id)
);

create index wm_hidden_revision_seq on wm_hidden_revision (seq);

alter table wm_edit
  -- The title under which the edit was made, once its article has been renamed.
  add column original_title text,
  -- What the edit did, where its summary is hidden or its event said so: a revert, for one.
  add column purpose text,
  add column comment_hidden boolean,
  -- A hash of a hidden name, by which its bearer still counts as one person.
  add column hidden_editor bigint;

-- Finds the alerts whose evidence shows a revision, also after retention has removed the edit.
create function wm_evidence_revisions(evidence jsonb) returns bigint[]
language sql immutable as $$
  select array(
    select substring(url #>> '{}' from '&diff=(\d{1,18})$')::bigint
    from jsonb_path_query(evidence, '$.diffs[*].url ? (@ like_regex "&diff=[0-9]{1,18}$")') as url)
$$;

create index wm_spike_revisions on wm_spike using gin (wm_evidence_revisions(evidence));

-- The same for the pages that it shows, each as `wiki:title`.
create function wm_evidence_pages(evidence jsonb) returns text[]
language sql immutable as $$
  select array(
    select distinct (diff ->> 'wiki') || ':' || (diff ->> 'title')
    from jsonb_path_query(evidence, '$.diffs[*]') as diff)
$$;

create index wm_spike_pages on wm_spike using gin (wm_evidence_pages(evidence));

-- The quarter-hours of news that the feed polled. Unless told otherwise, retention thins them to the
-- stories that match alerts, and leaves their counts.
create table gdelt_polled (
  time timestamptz not null,
  translated boolean not null,
  thinned boolean not null default false,
  -- Someone has also imported it, so it is kept whole from then on.
  imported boolean not null default false,
  primary key (time, translated)
);

-- Has a row in a store that is older than that rule, and so keeps all its news. In a new store, the
-- first migration was applied in this same transaction.
create table wm_keeps_news (keeps boolean primary key check (keeps));

insert into wm_keeps_news select true from wm_migration having min(applied_at) < now();
