import { isKnown } from "../../signals/statistics/series.ts";

const DATE = new Intl.DateTimeFormat("en-GB", {
  dateStyle: "medium",
  timeZone: "UTC",
});
const UNKNOWN = "–";

type Maybe = number | null | undefined;

export function date(time: number | Date): string {
  return DATE.format(time);
}

export function clock(time: number | Date): string {
  return new Date(time).toISOString().slice(11, 16);
}

/** Making a formatter takes far longer than using one, and a scan shows hundreds of numbers. */
const formatters = new Map<string, Intl.NumberFormat>();

export function decimal(value: Maybe, digits = 0, signed = false): string {
  if (typeof value !== "number" || !isKnown(value)) return UNKNOWN;
  const key = `${digits} ${signed}`;
  const formatter = formatters.get(key) ?? new Intl.NumberFormat("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
    signDisplay: signed ? "exceptZero" : "negative",
  });
  formatters.set(key, formatter);
  return formatter.format(value).replace("-", "−");
}

/** A logarithmic return as a percentage. */
export function change(logReturn: Maybe): string {
  const text = decimal(Math.expm1(logReturn ?? NaN) * 100, 2, true);
  return text === UNKNOWN ? text : `${text}%`;
}

export function probability(p: Maybe): string {
  return typeof p === "number" && p < 0.001 ? "<0.001" : decimal(p, 3);
}
