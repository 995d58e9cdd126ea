-- Moves, protections and deletions of articles. None of them is a row of wm_edit.
create table wm_log_event (
  meta_id text collate "C" primary key,
  dt timestamptz not null,
  wiki text not null,
  title text not null,
  action text not null check (action in ('move', 'protect', 'unprotect', 'delete', 'restore', 'hide')),
  -- The new title, for a move.
  target text,
  details jsonb not null default '{}',
  seq bigint not null default nextval('wm_change_seq')
);

create index wm_log_event_page on wm_log_event (wiki, title, dt);
create index wm_log_event_seq on wm_log_event (seq);

-- What Wikipedia has hidden of a revision, so that a second delivery does not bring it back.
create table wm_hidden_revision (
  wiki text not null,
  rev_id bigint not null,
  text_hidden boolean not null,
  comment_hidden boolean not null,
  user_hidden boolean not null,
  primary key (wiki, rev_id)
);
