alter table market_symbol
  -- The user chose it as its country's benchmark, so the feed never replaces it.
  add column benchmark_chosen boolean not null default false,
  -- The index whose place it takes, for want of that index's prices.
  add column stands_in_for text,
  -- Dates whose jump the user declared real, so that it is never taken for a split.
  add column real_moves text[] not null default '{}',
  -- When an alert or bulletin last named it.
  add column named_at timestamptz,
  -- When to ask again for a close that the provider left empty.
  add column retry_at timestamptz;

-- Bogotá's hours for two thirds of the year. Hours that a user changed are kept.
update market_symbol set opens_at = '08:30', closes_at = '15:00'
where symbol = '^SPCOSLCP' and time_zone = 'America/Bogota'
  and opens_at = '09:30' and closes_at = '16:00';
