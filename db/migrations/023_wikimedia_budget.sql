-- The latest requests to Wikimedia and who waits for the next, shared by all workers and commands.
-- It has one row, which changes several times a second and is worthless after a crash.
create unlogged table wikimedia_budget (
  only_row boolean primary key default true check (only_row),
  version bigint not null,
  turns jsonb not null
);
