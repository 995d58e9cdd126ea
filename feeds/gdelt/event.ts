import type { NewsEvent } from "../../db/feeds/news_writes.ts";
import { excerpt } from "../../shared/files/errors.ts";
import {
  eventTypeName,
  headlineWords,
  newsWords,
} from "../../shared/domain/news.ts";
import { cleanText } from "../../shared/text/clean.ts";
import { isoDay } from "../../shared/time/time.ts";
import { isoOfFips } from "./fips.ts";
import { parseStamp } from "./names.ts";

export const RULES = [
  "columns",
  "id",
  "date",
  "code",
  "coordinates",
  "number",
] as const;
export type Rule = typeof RULES[number];

export interface Breach {
  rule: Rule;
  reason: string;
}

type Value = string | number | boolean;

interface Column {
  name: string;
  rule: Rule;
  /** Undefined for text that breaks the rule. */
  read(text: string): Value | undefined;
  required?: boolean;
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,2})?$/i;
/** What R, pandas and SQL write for a missing number. */
const NO_NUMBER = /^(na|nan|n\/a|null|\\n)$/i;
const MAX_COUNT = 2 ** 31 - 1;

function decimal(name: string, rule: Rule, min: number, max: number): Column {
  const read = (given: string) => {
    // These columns never group thousands, so a comma can only be a decimal mark.
    const text = given.replace(",", ".").replace("−", "-");
    const value = Number(text);
    return DECIMAL.test(text) && value >= min && value <= max
      ? value
      : undefined;
  };
  return { name, rule, read };
}

function whole(name: string, rule: Rule, min: number, max: number): Column {
  const { read } = decimal(name, rule, min, max);
  return {
    name,
    rule,
    read: (text) => Number.isInteger(Number(text)) ? read(text) : undefined,
  };
}

function text(name: string): Column {
  return { name, rule: "columns", read: (text) => cleanText(text, 4000) };
}

function cameo(name: string, shape: RegExp): Column {
  const read = (code: string) =>
    shape.test(code) && eventTypeName(code.slice(0, 2)) ? code : undefined;
  return { name, rule: "code", read, required: true };
}

function actor(prefix: string): Column[] {
  return "code name country_code known_group_code ethnic_code religion1_code religion2_code type1_code type2_code type3_code"
    .split(" ").map((name) => text(`${prefix}_${name}`));
}

function place(prefix: string): Column[] {
  return [
    whole(`${prefix}_geo_type`, "code", 0, 5),
    ...["name", "fips", "adm1_code", "adm2_code"].map((name) =>
      text(`${prefix}_geo_${name}`)
    ),
    decimal(`${prefix}_geo_lat`, "coordinates", -90, 90),
    decimal(`${prefix}_geo_lon`, "coordinates", -180, 180),
    text(`${prefix}_geo_feature_id`),
  ];
}

const COLUMNS: Column[] = [
  { ...whole("event_id", "id", 1, Number.MAX_SAFE_INTEGER), required: true },
  {
    name: "event_day",
    rule: "date",
    required: true,
    read: (day) => {
      const start = parseStamp(`${day}000000`);
      return start ? isoDay(start) : undefined;
    },
  },
  whole("month_year", "date", 100001, 999912),
  whole("year", "date", 1000, 9999),
  decimal("fraction_date", "date", 1000, 10000),
  ...actor("actor1"),
  ...actor("actor2"),
  {
    name: "is_root_event",
    rule: "code",
    read: (flag) => /^[01]$/.test(flag) ? flag === "1" : undefined,
  },
  cameo("event_code", /^\d{2,4}$/),
  cameo("event_base_code", /^\d{2,3}$/),
  cameo("event_root_code", /^\d\d$/),
  { ...whole("quad_class", "code", 1, 4), required: true },
  decimal("goldstein", "number", -10, 10),
  whole("num_mentions", "number", 0, MAX_COUNT),
  whole("num_sources", "number", 0, MAX_COUNT),
  whole("num_articles", "number", 0, MAX_COUNT),
  decimal("tone", "number", -100, 100),
  ...place("actor1"),
  ...place("actor2"),
  ...place("action"),
  {
    name: "added_at",
    rule: "date",
    required: true,
    read: (stamp) => parseStamp(stamp)?.toISOString(),
  },
  text("source_url"),
];

export const COLUMN_COUNT = COLUMNS.length;

const FIRST_CODE = COLUMNS.findIndex(({ name }) => name === "event_code");

/** A spreadsheet saves the code `042` as `42`. The root code, which has two digits, shows that a zero is missing. */
function withLeadingZeros(cells: string[]): string[] {
  const [code = "", base = "", root = ""] = cells
    .slice(FIRST_CODE, FIRST_CODE + 3)
    .map((cell) => cell.trim().replace(/\.0$/, ""));
  if (!/^0?[1-9]$/.test(root)) return cells;
  const restored = [code, base, root].map((one) =>
    one.replace(/^(?=[1-9])/, "0")
  );
  return cells.toSpliced(FIRST_CODE, 3, ...restored);
}

function describeCell(cell: string | undefined): string {
  if (!cell) return "empty";
  return /^\d[.,]\d*e\+\d+$/i.test(cell)
    ? `${excerpt(cell)}, a long number that a spreadsheet has rounded`
    : excerpt(cell);
}

/** A row of an events file as a row of `gdelt_event`, or the first rule that it breaks. */
export function parseEvent(
  given: string[],
  translated: boolean,
): { event: NewsEvent } | Breach {
  const cells = withLeadingZeros(given);
  if (cells.length < COLUMN_COUNT || cells.slice(COLUMN_COUNT).some(Boolean)) {
    return {
      rule: "columns",
      reason: `it has ${cells.length} columns, not ${COLUMN_COUNT}`,
    };
  }
  const event: NewsEvent = { translated };
  for (const [i, { name, rule, read, required }] of COLUMNS.entries()) {
    // pandas saves a column of whole numbers as 1.0 once it has a gap.
    const cell = rule === "columns"
      ? cells[i]?.trim()
      : cells[i]?.trim().replace(/\.0$/, "");
    const isAbsent = !cell || rule !== "columns" && NO_NUMBER.test(cell);
    if (isAbsent && !required) continue;
    const value = cell ? read(cell) : undefined;
    if (value === undefined) {
      return { rule, reason: `${name} is ${describeCell(cell)}` };
    }
    event[name] = value;
  }
  const field = (name: string) => String(event[name] ?? "");
  if (!field("event_code").startsWith(field("event_root_code"))) {
    return { rule: "code", reason: "event_code is not under event_root_code" };
  }
  event.country_code = isoOfFips(field("action_geo_fips"));
  event.actor1_geo_country_code = isoOfFips(field("actor1_geo_fips"));
  event.actor2_geo_country_code = isoOfFips(field("actor2_geo_fips"));
  const names = ["actor1_name", "actor2_name", "action_geo_name"].map(field);
  event.words = [
    ...new Set([
      ...headlineWords(field("source_url")),
      ...newsWords(names.join(" ")),
    ]),
  ];
  return { event };
}
