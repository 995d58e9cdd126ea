import { MINUTE } from "./time.ts";

const QUARTER_HOUR = 15 * MINUTE;
const zones = new Map<
  string,
  { format: Intl.DateTimeFormat; recent: Map<number, number> }
>();

/** The usual spelling of an IANA time zone; null for other text. */
export function timeZoneName(text: string): string | null {
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: text })
      .resolvedOptions();
    // Postgres reads a bare offset with the opposite sign.
    return /^[+-]/.test(timeZone) ? null : timeZone;
  } catch {
    return null;
  }
}

/** How far a zone's clocks are ahead of UTC, in milliseconds. Throws on an unknown zone. */
function offsetAt(time: number, timeZone: string): number {
  if (timeZone === "UTC") return 0;
  const zone = zones.get(timeZone) ?? {
    format: new Intl.DateTimeFormat("en", {
      timeZone,
      timeZoneName: "longOffset",
    }),
    recent: new Map<number, number>(),
  };
  zones.set(timeZone, zone);
  // Intl is slow, and clocks change on a quarter hour.
  const quarter = Math.floor(time / QUARTER_HOUR);
  let offset = zone.recent.get(quarter);
  if (offset === undefined) {
    const [, sign, hours = 0, minutes = 0] =
      /GMT([+−-])(\d\d):(\d\d)/.exec(zone.format.format(time)) ?? [];
    offset = (Number(hours) * 60 + Number(minutes)) *
      (sign === "+" ? MINUTE : -MINUTE);
    // Enough for the opens and closes of some years, which a country's page reads at each visit.
    if (zone.recent.size >= 5000) zone.recent.clear();
    zone.recent.set(quarter, offset);
  }
  return offset;
}

/** What a zone's clocks show at `time`, as if that reading were UTC. */
export function wallClock(time: number, timeZone: string): number {
  return time + offsetAt(time, timeZone);
}

/** The moment at which a zone's clocks show `wall`: the inverse of `wallClock`. */
export function momentOf(wall: number, timeZone: string): number {
  return wall - offsetAt(wall - offsetAt(wall, timeZone), timeZone);
}
