-- Retention spares what was stored lately, however old it is. Rows from before this count as new.
alter table market_price add column stored_at timestamptz not null default now();
alter table gdelt_quarter add column stored_at timestamptz not null default now();
alter table gdelt_set_aside add column stored_at timestamptz not null default now();
