// Parsers for the values of flags that several commands have.
import { InvalidArgumentError } from "commander";
import { DateReader } from "../shared/files/dates.ts";
import { dumpWikiNamed } from "../shared/domain/wikis.ts";
import { DAY, parseIsoTime, parseMoment } from "../shared/time/time.ts";

const isDate = (text: string) => /^\d{4}-\d\d-\d\d$/.test(text.trim());

/** Parses a flag that takes a time, or a span counted back from now. */
export function momentArgument(text: string): Date {
  const moment = parseMoment(text);
  if (moment) return moment;
  throw new InvalidArgumentError(
    "Give an ISO 8601 time such as 2026-03-01T12:00Z, or a span such as 90m, 6h or 2d.",
  );
}

/** Parses the inclusive end of a range. A date without a time means the last moment of that day. */
export function lastMomentArgument(text: string): Date {
  return new Date(+momentArgument(text) + (isDate(text) ? DAY - 1 : 0));
}

/** As `lastMomentArgument`, but gives the exclusive end of the range. */
export function endArgument(text: string): Date {
  return new Date(+momentArgument(text) + (isDate(text) ? DAY : 0));
}

export function wholeNumberArgument(
  min: number,
  max: number,
): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^[+-]?\d+$/.test(text) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(
      `Give a whole number from ${min} to ${max}.`,
    );
  };
}

export function dayArgument(text: string): string {
  const day = text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (/^[1-9].{9}$/.test(day) && parseIsoTime(day) !== null) return day;
  throw new InvalidArgumentError("Give a date such as 2026-03-01.");
}

export function dumpWikiArgument(text: string): string {
  const wiki = dumpWikiNamed(text);
  if (wiki) return wiki;
  throw new InvalidArgumentError(
    "Give a wiki such as enwiki or de.wikipedia.org.",
  );
}

/** Also takes a date as dumps write it: 20260101. */
export function dumpDateArgument(text: string): Date {
  const day = /^\d{8}$/.test(text) && new DateReader().read(text);
  return typeof day === "number" ? new Date(day) : momentArgument(text);
}

/** Collects a flag that may be repeated, or hold several values with commas. */
export function several(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((part) => part.trim())];
}
