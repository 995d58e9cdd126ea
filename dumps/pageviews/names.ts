import { basename } from "node:path";
import { UsageError } from "../../shared/errors.ts";
import {
  type Agent,
  AGENTS,
  wikiOfSite,
} from "../../shared/domain/pageviews.ts";
import { DAY, HOUR, isoDay, parseIsoTime } from "../../shared/time/time.ts";

export type Kind = "daily" | "monthly" | "hourly";

/** What a file covers. Its rows do not say. */
export interface Period {
  kind: Kind;
  /** Epoch milliseconds of the start of the day, month or hour. */
  start: number;
  agent: Agent;
}

export interface PeriodHints {
  day?: string;
  month?: string;
  /** With `day`: the hour counted, from 0 to 23. */
  hour?: number;
  agent?: Agent;
}

const STAMP = /(?<!\d)(20\d\d)-?(\d\d)(?:-?(\d\d)(?:-(\d\d)0000)?)?(?!\d)/;

/** The period that the flags give, or else the file's name. */
export function periodOf(path: string, hints: PeriodHints): Period {
  const name = basename(path).toLowerCase();
  const agent = hints.agent ??
    AGENTS.find((agent) => new RegExp(`[-_.]${agent}\\b`).test(name)) ?? "user";
  const period = (kind: Kind, day: string, hours = 0): Period => {
    const start = parseIsoTime(day);
    if (start === null || hours > 23) {
      throw new UsageError(
        `Cannot tell the date of ${path}: there is no ${day}${
          hours > 23 ? ` hour ${hours}` : ""
        }`,
      );
    }
    return { kind, start: start + hours * HOUR, agent };
  };
  if (hints.month) return period("monthly", `${hints.month}-01`);
  if (hints.day) {
    return period(
      hints.hour === undefined ? "daily" : "hourly",
      hints.day,
      hints.hour,
    );
  }
  const [, year, month, day, hour] = STAMP.exec(name) ?? [];
  if (!year) {
    throw new UsageError(
      `Cannot tell the date of ${path}: keep a name such as pageviews-20240803-user.bz2, or give --day or --month`,
    );
  }
  if (!day) return period("monthly", `${year}-${month}-01`);
  // An hourly file is named for the end of its hour.
  return period(
    hour ? "hourly" : "daily",
    `${year}-${month}-${day}`,
    hour ? Number(hour) - 1 : 0,
  );
}

/** The days of a period, as `YYYY-MM-DD`. */
export function daysOf({ kind, start }: Period): string[] {
  const days = Array.from(
    { length: kind === "monthly" ? 31 : 1 },
    (_, i) => isoDay(start + i * DAY),
  );
  return days.filter((day) => day.slice(0, 7) === days[0]?.slice(0, 7));
}

/** Where Wikimedia publishes a period, under DUMPS_URL. */
export function publishedPath({ kind, start, agent }: Period): string {
  const time = new Date(kind === "hourly" ? start + HOUR : start).toISOString();
  const folder = `${time.slice(0, 4)}/${time.slice(0, 7)}`;
  const stamp = time.replace(/\D/g, "");
  if (kind === "hourly") {
    return `other/pageviews/${folder}/pageviews-${stamp.slice(0, 8)}-${
      stamp.slice(8, 10)
    }0000.gz`;
  }
  return kind === "daily"
    ? `other/pageview_complete/${folder}/pageviews-${
      stamp.slice(0, 8)
    }-${agent}.bz2`
    : `other/pageview_complete/monthly/${folder}/pageviews-${
      stamp.slice(0, 6)
    }-${agent}.bz2`;
}

const PROJECTS = new Map(Object.entries({
  "": "wikipedia",
  b: "wikibooks",
  d: "wiktionary",
  m: "wikimedia",
  n: "wikinews",
  q: "wikiquote",
  s: "wikisource",
  v: "wikiversity",
  voy: "wikivoyage",
  w: "mediawiki",
  wd: "wikidata",
  f: "wikimediafoundation",
  wf: "wikifunctions",
}));

// For these, a single `.m` is the desktop site at wikimedia.org and not a mobile Wikipedia.
const WIKIMEDIA_SITE =
  /^(commons|meta|species|incubator|outreach|strategy|usability|quality|foundation|wikimania\d*|wikitech|advisory|login|donate|vote|api)$/;

/** The wiki of an hourly file's code: `en` and `en.m` are both enwiki. */
export function wikiOfHourlyCode(code: string): string | null {
  const [name = "", ...rest] = code.split(".");
  const mobile = rest[0] === "zero" ||
    rest[0] === "m" && (rest.length > 1 || !WIKIMEDIA_SITE.test(name));
  const project = PROJECTS.get(rest.slice(Number(mobile)).join("."));
  return project ? wikiOfSite(`${name}.${project}`) : null;
}
