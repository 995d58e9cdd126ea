// Dates as they are written in prose and citations, in any language that `Intl` knows.
import { DAY, isoDay } from "../time/time.ts";

/** `2024-03-05`, `2024-03` or `2024`. Without a year, `--03-05`. */
export type WrittenDate = string;

export interface FoundDate {
  date: WrittenDate;
  index: number;
}

const patterns = new Map<string, Months>();

interface Months {
  numbers: Map<string, number>;
  pattern: RegExp;
}

const LEVANTINE =
  "كانون الثاني|شباط|آذار|نيسان|أيار|حزيران|تموز|آب|أيلول|تشرين الأول|تشرين الثاني|كانون الأول";
const OTHER_NAMES: Record<string, string> = {
  ar: LEVANTINE,
  // "In March", which no calendar format has.
  ru:
    "январе|феврале|марте|апреле|мае|июне|июле|августе|сентябре|октябре|ноябре|декабре",
  uk:
    "січні|лютому|березні|квітні|травні|червні|липні|серпні|вересні|жовтні|листопаді|грудні",
  pl:
    "styczniu|lutym|marcu|kwietniu|maju|czerwcu|lipcu|sierpniu|wrześniu|październiku|listopadzie|grudniu",
};

/** The locale whose month names a Wikipedia writes. */
export function localeOf(language: string): string {
  const isKnown = /^[a-z]{2,3}$/.test(language) && language !== "en" &&
    Intl.DateTimeFormat.supportedLocalesOf(language).length > 0;
  return `${isKnown ? language : "en-GB"}-u-ca-gregory-nu-latn`;
}

function monthNames(language: string): Map<string, number> {
  const numbers = new Map([["sept", 9], ["sep", 9]]);
  for (const locale of new Set([localeOf("en"), localeOf(language)])) {
    for (const month of ["short", "long"] as const) {
      for (const day of ["numeric", undefined] as const) {
        const format = new Intl.DateTimeFormat(locale, {
          month,
          day,
          timeZone: "UTC",
        });
        for (let number = 1; number <= 12; number++) {
          const name = format.formatToParts(Date.UTC(2001, number - 1, 15))
            .find(({ type }) => type === "month")?.value.replace(/\.$/, "");
          if (name && /^[\p{L}\p{M} ]{3,}$/u.test(name)) {
            numbers.set(name.toLowerCase(), number);
          }
        }
      }
    }
  }
  OTHER_NAMES[language]?.split("|")
    .forEach((name, index) => numbers.set(name, index + 1));
  return numbers;
}

const YEAR = "(?:1\\d|20)\\d\\d";
const ORDINAL = "(?:st|nd|rd|th|er|re|e|:[ae]|[.º°]{1,2}|-?го)?";
const OF = "(?:(?:de|del|of|di|du|года?)\\s|d['’]|ב)?";

function monthsOf(language: string): Months {
  const known = patterns.get(language);
  if (known) return known;
  const numbers = monthNames(language);
  const month = `(${
    [...numbers.keys()].sort((a, b) => b.length - a.length).join("|")
  })(?![\\p{L}\\p{M}])\\.?`;
  const day = `(\\d\\d?)(?!\\d|[.,:]\\d)`;
  const forms = [
    // Year first: ISO, Chinese, Japanese and Korean.
    `(${YEAR})(?:[-/.]|\\s?[年년]\\s?)(\\d\\d?)(?:(?:[-/.]|\\s?[月월]\\s?)(\\d\\d?)(?!\\d)|\\s?[月월])`,
    `(\\d\\d?)\\s?[月월]\\s?(\\d\\d?)\\s?[日일号]`,
    `(\\d\\d?)([-/.]) ?(\\d\\d?)\\7 ?(${YEAR})(?!\\d)`,
    `(?:(\\d\\d?) )?tháng (\\d\\d?)(?:,? (?:năm )?(${YEAR}))?`,
    `(${YEAR})\\. ${month}(?: (\\d\\d?)(?!\\d))?`,
    `(\\d\\d?)${ORDINAL}\\s?${OF}${month}(?:,?\\s${OF}(${YEAR})(?!\\d))?`,
    `(?<!\\p{L})${month}\\s(?:${day}${ORDINAL}(?:,?\\s(${YEAR})(?!\\d))?|${OF}(${YEAR})(?!\\d))`,
    `(${YEAR})(?!\\d|[.,]\\d)`,
  ];
  // Elsewhere "in 2019. May 5 saw…" would read as Hungarian.
  if (language !== "hu") forms[4] = "(?!)()()()";
  const pattern = new RegExp(
    `(?<![\\d$€£]|\\d[.,])(?:${forms.join("|")})`,
    "giu",
  );
  patterns.set(language, { numbers, pattern });
  return { numbers, pattern };
}

type Part = string | number | undefined;

/** Null when there is no such month or day. */
export function writtenDate(
  year: Part,
  month?: Part,
  day?: Part,
): WrittenDate | null {
  const [m, d] = [Number(month ?? 1), Number(day ?? 1)];
  const length = new Date(Date.UTC(Number(year ?? 2000), m, 0)).getUTCDate();
  if (!(m >= 1 && m <= 12 && d >= 1 && d <= length)) return null;
  if (!Number.isInteger(m) || !Number.isInteger(d)) return null;
  if (year === undefined && day === undefined) return null;
  return [year ?? "-", month && m, day && d].filter(Boolean)
    .map((part) => part === "-" ? part : String(part).padStart(2, "0"))
    .join("-");
}

/** Arabic, Persian, Devanagari, Bengali and full-width digits, each block starting at a multiple of 16 or 6 past one. */
function withLatinDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹०-९০-৯０-９]/g, (digit) => {
    const code = digit.charCodeAt(0);
    return String((code >= 0x966 && code <= 0x9ef ? code - 6 : code) % 16);
  });
}

/** 03/04/2024 has the day first, except in English, where it could be either and only its year counts. */
function numericDate(m: RegExpExecArray, language: string): WrittenDate | null {
  const [dayFirst, monthFirst] = [
    writtenDate(m[9], m[8], m[6]),
    writtenDate(m[9], m[6], m[8]),
  ];
  const isAmbiguous = language === "en" && m[7] !== "." && dayFirst &&
    monthFirst && dayFirst !== monthFirst;
  return isAmbiguous ? writtenDate(m[9]) : dayFirst ?? monthFirst;
}

/** The dates and years in a text, in order. English month names are read in every language. */
export function findDates(text: string, language: string): FoundDate[] {
  const latin = withLatinDigits(text);
  if (!/\d/.test(latin)) return [];
  const { numbers, pattern } = monthsOf(language);
  const month = (name = ""): number => numbers.get(name.toLowerCase()) ?? NaN;
  return [...latin.matchAll(pattern)].flatMap((m) => {
    const date = m[1]
      ? writtenDate(m[1], m[2], m[3])
      : m[4]
      ? writtenDate(undefined, m[4], m[5])
      : m[6]
      ? numericDate(m, language)
      : m[11]
      ? writtenDate(m[12], m[11], m[10])
      : m[13]
      ? writtenDate(m[13], month(m[14]), m[15])
      : m[16]
      ? writtenDate(m[18], month(m[17]), m[16])
      : m[19]
      ? writtenDate(m[21] ?? m[22], month(m[19]), m[20])
      : writtenDate(m[23]);
    return date ? [{ date, index: m.index }] : [];
  });
}

export function isWholeDay(date: WrittenDate): boolean {
  return date.length === 10 || date.startsWith("--");
}

/** How many days before `time` a date's period ended: 0 within it, and negative when it is yet to begin. */
export function ageInDays(date: WrittenDate, time: number): number {
  const today = Date.parse(isoDay(time));
  if (date.startsWith("--")) {
    const year = new Date(time).getUTCFullYear();
    return [year - 1, year, year + 1]
      .map((some) => (today - Date.parse(`${some}${date.slice(1)}`)) / DAY)
      .reduce((a, b) => Math.abs(b) < Math.abs(a) ? b : a);
  }
  const [year = 0, month, day] = date.split("-").map(Number);
  const first = Date.UTC(year, (month ?? 1) - 1, day ?? 1);
  const last = day ? first : Date.UTC(year, month ?? 12, 0);
  return (today < first ? today - first : Math.max(0, today - last)) / DAY;
}

export function withoutDates(text: string, language: string): string {
  return withLatinDigits(text).replace(monthsOf(language).pattern, " ");
}
