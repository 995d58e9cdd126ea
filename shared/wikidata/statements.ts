export type Point = { lat: number; lon: number };

/** The qualifiers that either route reads. */
export const END_TIME = "P582";
export const TICKER = "P249";
export const SHARE = "P1107";

/** A statement of an item, the same from either route. */
export interface Statement {
  rank: "preferred" | "normal" | "deprecated";
  /** It has an end time, known or not. An end time of "no value" means that it goes on. */
  ended: boolean;
  noValue: boolean;
  item?: string;
  text?: string;
  point?: Point & { globe: string };
  /** Of a listing. */
  tickers: string[];
  /** Of a holding, from 0 to 1. */
  share?: number;
}

const PERCENT = "/Q11229";

/** Editors give a share as a fraction, as a percentage, or as a percentage without its unit. */
export function shareOf(
  quantity: { amount?: string; unit?: string } | null | undefined,
): number | undefined {
  const amount = Number(quantity?.amount);
  if (Number.isNaN(amount)) return undefined;
  return amount > 1 || quantity?.unit?.endsWith(PERCENT)
    ? amount / 100
    : amount;
}

/** The statements that are neither deprecated nor ended, the preferred first. */
export function holding(statements: Statement[]): Statement[] {
  const ranked = (rank: Statement["rank"]) =>
    statements.filter((s) => s.rank === rank && !s.ended);
  return [...ranked("preferred"), ...ranked("normal")];
}

/** The best of those that hold: the preferred ones, if there are any. */
export function current(statements: Statement[]): Statement[] {
  const all = holding(statements);
  return all.filter((s) => s.rank === all[0]?.rank);
}
