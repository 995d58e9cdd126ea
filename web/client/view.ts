import { DAY, HOUR, isoDay, MINUTE } from "../../shared/time/time.ts";
import { addressOf } from "../components/Links.tsx";
import type { Scope } from "./scope.ts";

/** Each period's length, the slider's step, and the span and bars of the timeline under it. */
export const PERIODS = {
  "15m": {
    label: "15 minutes",
    length: 15 * MINUTE,
    step: MINUTE,
    span: 6 * HOUR,
    bar: 5 * MINUTE,
  },
  "1h": {
    label: "hour",
    length: HOUR,
    step: 5 * MINUTE,
    span: DAY,
    bar: 10 * MINUTE,
  },
  "6h": {
    label: "6 hours",
    length: 6 * HOUR,
    step: HOUR,
    span: 7 * DAY,
    bar: HOUR,
  },
  "24h": {
    label: "24 hours",
    length: DAY,
    step: 3 * HOUR,
    span: 30 * DAY,
    bar: 6 * HOUR,
  },
  "7d": {
    label: "7 days",
    length: 7 * DAY,
    step: DAY,
    span: 180 * DAY,
    bar: DAY,
  },
};
export type PeriodName = keyof typeof PERIODS;

/** What the Live page asks of the store. Every field is a parameter of its address. */
export type Filters = Scope & {
  /** The code in a Wikipedia's address, such as `de`. */
  language?: string;
  period?: PeriodName;
  bots?: "hide";
  shade?: "count";
  /** The end of the period, in ISO 8601. Without it the page follows the newest edits. */
  at?: string;
};

/** The whole state of the Live page. */
export type View = Filters & {
  /** The map's zoom and centre, as `zoom,x,y`. */
  map?: string;
};

export function filtersOf({ map: _, ...filters }: View): Filters {
  return filters;
}

export const wikiOf = ({ language }: Filters): string | undefined =>
  language && `${language.replaceAll("-", "_")}wiki`;

export const minuteText = (at: number): string =>
  `${new Date(at).toISOString().slice(0, 16)}Z`;

/** A country's page, on the topic and around the time being looked at. */
export function historyAddress(
  code: string,
  { topic, hide, at }: Filters,
): string {
  const to = at && new Date(Date.parse(at) + 7 * DAY);
  return addressOf(`/countries/${code}`, {
    topic,
    hide,
    to: to && +to < Date.now() ? isoDay(to) : undefined,
  });
}

/** The range of an article's timeline that holds the period being looked at. */
export function articleRange({ period, at }: Filters) {
  return { period: period === "7d" ? period : "24h", to: at };
}

/** Pages are ranked over a quarter-hour, an hour or a day: the longest within the period. */
export function trendingWindowOf(name: PeriodName): "15m" | "1h" | "1d" {
  const { length } = PERIODS[name];
  return length >= DAY ? "1d" : length >= HOUR ? "1h" : "15m";
}
