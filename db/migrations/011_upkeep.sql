-- The days that wm_edit holds, for recounting editors and for retention.
create table wm_edit_day (
  day date primary key,
  last_stored_at timestamptz not null,
  -- The earliest hour whose editors need counting again.
  stale_from timestamptz,
  raw_removed boolean not null default false
);

-- Stretches of the stream that could not be read.
create table wm_gap (
  started_at timestamptz primary key,
  ended_at timestamptz not null
);
