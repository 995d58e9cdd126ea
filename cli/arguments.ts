// Parsers for the values of flags that several commands have.
import { InvalidArgumentError } from "commander";
import { DAY, parseMoment } from "../shared/time/time.ts";

const isDate = (text: string) => /^\d{4}-\d\d-\d\d$/.test(text.trim());

/** Parses a flag that takes a time, or a span counted back from now. */
export function momentArgument(text: string): Date {
  const moment = parseMoment(text);
  if (moment) return moment;
  throw new InvalidArgumentError(
    "Give an ISO 8601 time such as 2026-03-01T12:00Z, or a span such as 90m, 6h or 2d.",
  );
}

/** The end of a range that includes it: a date alone stands for the whole of that day. */
export function lastMomentArgument(text: string): Date {
  return new Date(+momentArgument(text) + (isDate(text) ? DAY - 1 : 0));
}

/** As `lastMomentArgument`, for a range that leaves its end out. */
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
