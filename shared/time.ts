export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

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

/** Epoch milliseconds of an ISO 8601 date or time, in UTC unless it has an offset. */
export function parseIsoTime(text: string): number | null {
  const match = ISO_TIME.exec(text);
  if (!match) return null;
  const [, year, month, day, clock = "00:00", zone = "Z"] = match;
  // Date.parse would roll 30 February over into March.
  if (Number(day) > 28) {
    const lastDay = new Date(Date.UTC(Number(year), Number(month), 0));
    if (Number(day) > lastDay.getUTCDate()) return null;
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
