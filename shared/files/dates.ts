import { DAY, HOUR, parseIsoTime } from "../time/time.ts";

export type DateOrder = "dmy" | "mdy";

/** Epoch milliseconds; "ambiguous" for 01/02/2024 while the order is unknown; null for no date. */
export type ParsedDate = number | "ambiguous" | null;

const MAX_DATE_LENGTH = 80;
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const CLOCK =
  /(?:^|[\s,T_]|(?<=\d{4}):)(?:(?:at|um|à) )?(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\b\.?)? ?(?:(Z|UTC?|GMT|[ECMP][SD]T|CES?T|EES?T|JST)\b)? ?(?:([+-])(\d\d?)(?::?(\d\d))?\b)?/i;
const ZONE_HOURS: Record<string, number> = {
  Z: 0,
  UT: 0,
  UTC: 0,
  GMT: 0,
  CET: 1,
  CEST: 2,
  EET: 2,
  EEST: 3,
  JST: 9,
  EST: -5,
  EDT: -4,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const MONTH_LANGUAGES = [
  "en",
  "de",
  "fr",
  "es",
  "it",
  "pt",
  "nl",
  "pl",
  "tr",
  "sv",
  "da",
  "id",
  "ru",
];

/**
 * Reads the dates of one file, in UTC unless they name a zone. The first date
 * that can be read only one way, such as 25/12/2024, sets the order for the rest.
 */
export class DateReader {
  #hasNeededOrder = false;

  constructor(public order?: DateOrder) {}

  /** True if dates such as 01/02/2024 were read, and none has yet shown whether the day comes first. */
  get isUndecided(): boolean {
    return this.#hasNeededOrder && !this.order;
  }

  read(value: string): ParsedDate {
    if (value.length > MAX_DATE_LENGTH) return null;
    const text = value.trim();
    return parseIsoTime(text) ??
      (/^\d+([.,]\d+)?$/.test(text) && !/^\d{14}$|^\d{8}$/.test(text)
        ? fromNumber(Number(text.replace(",", ".")))
        : this.#readSpelled(text.replace(/\s+/g, " ")));
  }

  #readSpelled(text: string): ParsedDate {
    const compact =
      /^(\d{4})(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)(Z|[+-]\d{4})?)?$/.exec(text);
    if (compact) {
      const [, y, m, d, h = "00", min = "00", s = "00", zone = ""] = compact;
      return parseIsoTime(`${y}-${m}-${d}T${h}:${min}:${s}${zone}`);
    }
    const clock = CLOCK.exec(text);
    const sinceMidnight = clock ? timeOfDay(clock) : 0;
    if (sinceMidnight === null) return null;
    const day = this.#readDay(
      text.replace(CLOCK, " ").replace(/\((UTC|[\w ]+ Time)\)/, "").trim()
        .replace(WEEKDAY, ""),
    );
    return typeof day === "number" ? day + sinceMidnight : day;
  }

  #readDay(text: string): ParsedDate {
    const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b| (of|de)(?= )/gi, "")
      .split(/[\s,./年月日-]+/).filter(Boolean);
    const [a = "", b = "", c = ""] = parts;
    if (parts.length !== 3) return null;
    if (/^\d{4}$/.test(a)) return dayOf(a, monthOf(b) ?? b, c);
    if (/^\D/.test(a)) return dayOf(c, monthOf(a) ?? "", b);
    if (/^\D/.test(b)) return dayOf(c, monthOf(b) ?? "", a);

    const readings = { dmy: dayOf(c, b, a), mdy: dayOf(c, a, b) };
    if (this.order) return readings[this.order];
    if (readings.dmy === null && readings.mdy === null) return null;
    this.#hasNeededOrder = true;
    if (readings.dmy === readings.mdy) return readings.dmy;
    // No country writes the month first with dots.
    const isDotted = /^\d+\. ?\d+\./.test(text);
    if (readings.dmy !== null && readings.mdy !== null) {
      return isDotted ? readings.dmy : "ambiguous";
    }
    this.order = readings.dmy === null ? "mdy" : "dmy";
    return readings[this.order];
  }
}

/** A spreadsheet's day number, or Unix time in seconds down to nanoseconds. */
function fromNumber(value: number): number | null {
  if (value >= 10_000 && value < 100_000) {
    return SPREADSHEET_EPOCH + Math.round(value * DAY / 1000) * 1000;
  }
  for (const perSecond of [1, 1e3, 1e6, 1e9]) {
    const seconds = value / perSecond;
    if (seconds >= 1e8 && seconds < 1e10) return Math.round(seconds * 1000);
  }
  return null;
}

function timeOfDay(clock: RegExpExecArray): number | null {
  const [
    ,
    h,
    m,
    s = 0,
    fraction = "",
    half,
    zone = "Z",
    sign,
    zoneH = 0,
    zoneM = 0,
  ] = clock;
  const named = ZONE_HOURS[zone.toUpperCase()];
  const isValid = Number(h) <= (half ? 12 : 23) && Number(m) < 60 &&
    Number(s) < 60 && Number(zoneH) <= 14;
  if (named === undefined || !isValid) return null;
  const hour = half ? Number(h) % 12 + (/p/i.test(half) ? 12 : 0) : Number(h);
  const offset = (Number(zoneH) * 60 + Number(zoneM)) * (sign === "-" ? -1 : 1);
  const millisecond = Number(fraction.padEnd(3, "0").slice(0, 3));
  return Date.UTC(
    1970,
    0,
    1,
    hour,
    Number(m) - offset,
    Number(s),
    millisecond,
  ) -
    named * HOUR;
}

function dayOf(year: string, month: string, day: string): number | null {
  const century = year.length !== 2 ? "" : Number(year) < 69 ? "20" : "19";
  return parseIsoTime(
    `${century}${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`,
  );
}

let months: Map<string, string> | undefined;

function monthOf(name: string): string | undefined {
  if (!months) {
    months = new Map([["sept", "9"], ["mär", "3"], ["mrz", "3"]]);
    for (const language of MONTH_LANGUAGES) {
      for (const style of ["long", "short"] as const) {
        const names = new Intl.DateTimeFormat(language, {
          day: "numeric", // Some languages inflect a month that follows a day.
          month: style,
          timeZone: "UTC",
        });
        for (let month = 1; month <= 12; month++) {
          const spelled =
            names.formatToParts(Date.UTC(2001, month - 1)).find(({ type }) =>
              type === "month"
            )?.value ?? "";
          months.set(spelled.toLowerCase().replace(".", ""), String(month));
        }
      }
    }
  }
  return months.get(name.toLowerCase());
}
