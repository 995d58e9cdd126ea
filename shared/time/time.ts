export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Epoch milliseconds; `to` is exclusive. */
export interface Span {
  from: number;
  to: number;
}

export interface Period {
  from: Date;
  /** Exclusive. */
  to: Date;
}

export function floorTo(time: number, step: number): number {
  return Math.floor(time / step) * step;
}

/** The UTC date, as `YYYY-MM-DD`. */
export function isoDay(time: number | Date): string {
  return new Date(time).toISOString().slice(0, 10);
}

const UNITS: Record<string, number> = {
  s: SECOND,
  m: MINUTE,
  h: HOUR,
  d: DAY,
  w: 7 * DAY,
};

/** Milliseconds in a span such as `90m`, `6h` or `2d`; null for other text. */
export function parseSpan(text: string): number | null {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)\s*([smhdw])$/i.exec(text) ?? [];
  const size = UNITS[unit?.toLowerCase() ?? ""];
  return size ? Math.round(Number(amount) * size) : null;
}

const ISO_TIME =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

const STREAM_TIME = /^\d{4}-\d\d-\d\dT[0-2]\d:[0-5]\d:[0-5]\d(?:\.\d{3})?Z$/;
let lastDay = { digits: NaN, start: NaN };

/**
 * Reads the stream's own spelling, `2026-03-01T12:00:00[.000]Z`, and gives NaN for any other.
 * Every event has such a time, and `Date.parse` would cost a fifth as much as parsing the event.
 */
function parseStreamTime(text: string): number {
  if (!STREAM_TIME.test(text)) return NaN;
  const digit = (at: number) => text.charCodeAt(at) - 48;
  const pair = (at: number) => 10 * digit(at) + digit(at + 1);
  if (pair(11) > 23) return NaN;
  const digits = ((pair(0) * 100 + pair(2)) * 100 + pair(5)) * 100 + pair(8);
  if (digits !== lastDay.digits) {
    lastDay = { digits, start: parseIsoTime(text.slice(0, 10)) ?? NaN };
  }
  return lastDay.start + pair(11) * HOUR + pair(14) * MINUTE +
    pair(17) * SECOND + (text.length > 20 ? 10 * pair(20) + digit(22) : 0);
}

/** A time as `toISOString` spells it. That is slow, so `spelling`, which means the same time, is used if it can be. */
export function isoTimeOf(time: number, spelling: string): string {
  if (parseStreamTime(spelling) !== time) return new Date(time).toISOString();
  return spelling.length > 20 ? spelling : `${spelling.slice(0, 19)}.000Z`;
}

/** Epoch milliseconds of an ISO 8601 date or time, in UTC unless it has an offset. */
export function parseIsoTime(text: string): number | null {
  const usual = parseStreamTime(text);
  if (!Number.isNaN(usual)) return usual;
  const match = ISO_TIME.exec(text);
  if (!match) return null;
  const [, year, month, day, clock = "00:00", zone = "Z"] = match;
  // Date.parse would roll 30 February over into March.
  if (Number(day) > 28) {
    const monthEnd = new Date(Date.UTC(Number(year), Number(month), 0));
    if (Number(day) > monthEnd.getUTCDate()) return null;
  }
  const offset = zone.length === 3 ? `${zone}:00` : zone;
  const time = Date.parse(`${year}-${month}-${day}T${clock}${offset}`);
  return Number.isNaN(time) ? null : time;
}

/** An ISO 8601 time, or a span counted back from `now`; null for other text. */
export function parseMoment(text: string, now = Date.now()): Date | null {
  const span = parseSpan(text.trim());
  const time = span === null ? parseIsoTime(text.trim()) : now - span;
  const moment = new Date(time ?? NaN);
  return moment.getUTCFullYear() >= 1 ? moment : null;
}
