import { print, printRows } from "../cli/output.ts";

export interface Figure {
  measure: string;
  value: string | number;
  /** Leave both out for a baseline, or a figure that is only reported. */
  target?: string;
  met?: boolean;
}

/** Prints one benchmark's figures. A missed target is shown, and is no failure of the run. */
export async function report(title: string, figures: Figure[]): Promise<void> {
  await print(`\n${title}\n\n`);
  await printRows(
    figures.map(({ measure, value, target, met }) => ({
      measure,
      value: String(value),
      target,
      result: met === undefined ? "" : met ? "met" : "MISSED",
    })),
    "table",
  );
}

/** A figure, to two decimals, of which `most` is the limit. */
export function atMost(measure: string, value: number, most: number): Figure {
  return {
    measure,
    value: Number(value.toFixed(2)),
    target: `at most ${most}`,
    met: value <= most,
  };
}

/** A speed as a share of its baseline's, of which `least` is the target. */
export function shareOf(measure: string, share: number, least: number): Figure {
  const percent = (ratio: number) => `${Math.floor(100 * ratio)}%`;
  return {
    measure,
    value: percent(share),
    target: percent(least),
    met: share >= least,
  };
}

export function percentile(values: number[], rank: number): number {
  return values.toSorted((a, b) =>
    a - b
  )[Math.ceil(values.length * rank / 100) - 1];
}
