create table wm_webhook (
  -- The SHA-256 of the address, which is a secret and is not stored.
  id text primary key,
  added_at timestamptz not null default now(),
  -- Alerts raised up to this position of wm_change_seq were there before the hook.
  added_seq bigint not null,
  failures integer not null default 0,
  problem text,
  retry_at timestamptz not null default now()
);

create table wm_webhook_delivery (
  hook text not null references wm_webhook on delete cascade,
  alert_id text collate "C" not null,
  state text not null default 'waiting' check (state in ('waiting', 'sent', 'refused', 'expired')),
  attempts integer not null default 0,
  queued_at timestamptz not null default now(),
  primary key (hook, alert_id)
);
