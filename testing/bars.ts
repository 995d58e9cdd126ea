const EMPTY = {
  open: null,
  high: null,
  low: null,
  adj_close: null,
  volume: null,
};

export function aDay(day, close, fields = {}) {
  return { ts: new Date(day), day, interval: "1d", close, ...EMPTY, ...fields };
}

/** A minute bar of an exchange whose date is the UTC date. */
export function aMinute(time, close) {
  return aDay(time.slice(0, 10), close, {
    ts: new Date(time),
    interval: "1m",
    volume: 1,
  });
}
