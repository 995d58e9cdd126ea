create table market_symbol (
  symbol text primary key,
  name text not null,
  kind text not null check (kind in ('index', 'commodity', 'crypto', 'share')),
  country_code text,
  topic text,
  wiki text,
  title text,
  currency text,
  time_zone text not null default 'UTC',
  -- On the exchange's clock. A session that opens later than it closes starts the evening before.
  opens_at time not null default '00:00',
  closes_at time not null default '24:00',
  -- Whether the feed polls it. A series that came from a file is not polled.
  tracked boolean not null default true,
  -- The index that stands for its country, among several.
  benchmark boolean not null default false,
  twelve_data_symbol text,
  feed_state text not null default 'waiting'
    check (feed_state in ('waiting', 'ok', 'stale', 'refused', 'unknown', 'failed')),
  feed_detail text,
  checked_at timestamptz,
  -- When the feed last brought the daily bars up to date.
  daily_at timestamptz
);

create table market_price (
  symbol text not null,
  interval text not null check (interval in ('1d', '1m')),
  ts timestamptz not null,
  day date not null,
  open double precision,
  high double precision,
  low double precision,
  close double precision not null,
  adj_close double precision,
  volume double precision,
  primary key (symbol, interval, ts)
);

-- Sources stamp a day at its midnight, its opening or its last quote. Here it is always 00:00 UTC
-- of the exchange's date, so that a day has one row.
alter table market_price add constraint market_price_daily_stamp
  check (interval <> '1d' or ts = day::timestamp at time zone 'UTC');

insert into market_symbol
  (symbol, name, country_code, currency, time_zone, opens_at, closes_at, kind, benchmark)
select symbol, name, country_code, currency, time_zone, opens_at::time, closes_at::time, 'index', true
from (values
  ('^GSPC', 'S&P 500', 'US', 'USD', 'America/New_York', '09:30', '16:00'),
  ('^GSPTSE', 'S&P/TSX Composite', 'CA', 'CAD', 'America/Toronto', '09:30', '16:00'),
  ('^MXX', 'IPC', 'MX', 'MXN', 'America/Mexico_City', '08:30', '15:00'),
  ('^BVSP', 'Ibovespa', 'BR', 'BRL', 'America/Sao_Paulo', '10:00', '18:00'),
  ('^MERV', 'MERVAL', 'AR', 'ARS', 'America/Argentina/Buenos_Aires', '11:00', '17:00'),
  ('^IPSA', 'IPSA', 'CL', 'CLP', 'America/Santiago', '09:30', '16:00'),
  ('^SPBLPGPT', 'S&P/BVL Peru General', 'PE', 'PEN', 'America/Lima', '09:00', '16:00'),
  ('^SPCOSLCP', 'S&P Colombia Select', 'CO', 'COP', 'America/Bogota', '09:30', '16:00'),
  ('^FTSE', 'FTSE 100', 'GB', 'GBP', 'Europe/London', '08:00', '16:30'),
  ('^ISEQ', 'ISEQ All Share', 'IE', 'EUR', 'Europe/Dublin', '08:00', '16:30'),
  ('^GDAXI', 'DAX', 'DE', 'EUR', 'Europe/Berlin', '09:00', '17:30'),
  ('^FCHI', 'CAC 40', 'FR', 'EUR', 'Europe/Paris', '09:00', '17:30'),
  ('^AEX', 'AEX', 'NL', 'EUR', 'Europe/Amsterdam', '09:00', '17:30'),
  ('^BFX', 'BEL 20', 'BE', 'EUR', 'Europe/Brussels', '09:00', '17:30'),
  ('^SSMI', 'SMI', 'CH', 'CHF', 'Europe/Zurich', '09:00', '17:30'),
  ('^ATX', 'ATX', 'AT', 'EUR', 'Europe/Vienna', '09:00', '17:30'),
  ('FTSEMIB.MI', 'FTSE MIB', 'IT', 'EUR', 'Europe/Rome', '09:00', '17:30'),
  ('^IBEX', 'IBEX 35', 'ES', 'EUR', 'Europe/Madrid', '09:00', '17:30'),
  ('PSI20.LS', 'PSI', 'PT', 'EUR', 'Europe/Lisbon', '08:00', '16:30'),
  ('GD.AT', 'Athens Composite', 'GR', 'EUR', 'Europe/Athens', '10:30', '17:20'),
  ('^OMX', 'OMX Stockholm 30', 'SE', 'SEK', 'Europe/Stockholm', '09:00', '17:30'),
  ('OSEBX.OL', 'OSEBX', 'NO', 'NOK', 'Europe/Oslo', '09:00', '16:20'),
  ('^OMXC25', 'OMX Copenhagen 25', 'DK', 'DKK', 'Europe/Copenhagen', '09:00', '17:00'),
  ('^OMXH25', 'OMX Helsinki 25', 'FI', 'EUR', 'Europe/Helsinki', '10:00', '18:30'),
  ('^OMXT', 'OMX Tallinn', 'EE', 'EUR', 'Europe/Tallinn', '10:00', '16:00'),
  ('^OMXR', 'OMX Riga', 'LV', 'EUR', 'Europe/Riga', '10:00', '16:00'),
  ('^OMXV', 'OMX Vilnius', 'LT', 'EUR', 'Europe/Vilnius', '10:00', '16:00'),
  ('WIG20.WA', 'WIG20', 'PL', 'PLN', 'Europe/Warsaw', '09:00', '17:00'),
  ('FPXAA.PR', 'PX', 'CZ', 'CZK', 'Europe/Prague', '09:00', '16:20'),
  ('^BUX.BD', 'BUX', 'HU', 'HUF', 'Europe/Budapest', '09:00', '17:00'),
  ('IMOEX.ME', 'MOEX Russia', 'RU', 'RUB', 'Europe/Moscow', '10:00', '18:45'),
  ('XU100.IS', 'BIST 100', 'TR', 'TRY', 'Europe/Istanbul', '10:00', '18:00'),
  ('^TA125.TA', 'TA-125', 'IL', 'ILS', 'Asia/Jerusalem', '10:00', '17:15'),
  ('^TASI.SR', 'Tadawul All Share', 'SA', 'SAR', 'Asia/Riyadh', '10:00', '15:00'),
  ('DFMGI.AE', 'DFM General', 'AE', 'AED', 'Asia/Dubai', '10:00', '15:00'),
  ('^GNRI.QA', 'QE Index', 'QA', 'QAR', 'Asia/Qatar', '09:30', '13:15'),
  ('^CASE30', 'EGX 30', 'EG', 'EGP', 'Africa/Cairo', '10:00', '14:30'),
  ('^J203.JO', 'JSE All Share', 'ZA', 'ZAR', 'Africa/Johannesburg', '09:00', '17:00'),
  ('^BSESN', 'BSE Sensex', 'IN', 'INR', 'Asia/Kolkata', '09:15', '15:30'),
  ('000001.SS', 'SSE Composite', 'CN', 'CNY', 'Asia/Shanghai', '09:30', '15:00'),
  ('^HSI', 'Hang Seng', 'HK', 'HKD', 'Asia/Hong_Kong', '09:30', '16:00'),
  ('^TWII', 'TAIEX', 'TW', 'TWD', 'Asia/Taipei', '09:00', '13:30'),
  ('^N225', 'Nikkei 225', 'JP', 'JPY', 'Asia/Tokyo', '09:00', '15:30'),
  ('^KS11', 'KOSPI', 'KR', 'KRW', 'Asia/Seoul', '09:00', '15:30'),
  ('^STI', 'Straits Times', 'SG', 'SGD', 'Asia/Singapore', '09:00', '17:00'),
  ('^KLSE', 'FTSE Bursa Malaysia KLCI', 'MY', 'MYR', 'Asia/Kuala_Lumpur', '09:00', '17:00'),
  ('^SET.BK', 'SET', 'TH', 'THB', 'Asia/Bangkok', '10:00', '16:30'),
  ('^JKSE', 'Jakarta Composite', 'ID', 'IDR', 'Asia/Jakarta', '09:00', '16:00'),
  ('PSEI.PS', 'PSEi', 'PH', 'PHP', 'Asia/Manila', '09:30', '15:00'),
  ('^AXJO', 'S&P/ASX 200', 'AU', 'AUD', 'Australia/Sydney', '10:00', '16:00'),
  ('^NZ50', 'S&P/NZX 50', 'NZ', 'NZD', 'Pacific/Auckland', '10:00', '16:45')
) as national (symbol, name, country_code, currency, time_zone, opens_at, closes_at);

insert into market_symbol
  (symbol, name, kind, country_code, topic, wiki, title, currency, time_zone, opens_at, closes_at)
values
  ('^NSEI', 'Nifty 50', 'index', 'IN', null, null, null, 'INR', 'Asia/Kolkata', '09:15', '15:30'),
  ('CL=F', 'WTI crude oil', 'commodity', null, 'energy', 'enwiki', 'Price of oil', 'USD', 'America/New_York', '18:00', '17:00'),
  ('BZ=F', 'Brent crude oil', 'commodity', null, 'energy', 'enwiki', 'Brent Crude', 'USD', 'America/New_York', '18:00', '17:00'),
  ('NG=F', 'Natural gas', 'commodity', null, 'energy', 'enwiki', 'Natural gas', 'USD', 'America/New_York', '18:00', '17:00'),
  ('GC=F', 'Gold', 'commodity', null, 'finance', 'enwiki', 'Gold as an investment', 'USD', 'America/New_York', '18:00', '17:00'),
  ('BTC-USD', 'Bitcoin', 'crypto', null, 'crypto', 'enwiki', 'Bitcoin', 'USD', 'UTC', '00:00', '24:00');
