import { InvalidArgumentError } from "commander";
import { DAY } from "../../shared/time.ts";
import { momentArgument } from "../context.ts";

/** The end of a range that includes it: a date alone stands for the whole of that day. */
export function lastMomentArgument(text: string): Date {
  const moment = momentArgument(text);
  return /^\d{4}-\d\d-\d\d$/.test(text.trim())
    ? new Date(+moment + DAY - 1)
    : moment;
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
