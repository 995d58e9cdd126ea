import { clip, type Series } from "./series.ts";

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i]! * b[i]!;
  return total;
}

/** Regressions on one set of columns and a constant. No value may be unknown. */
export class Regression {
  /** Orthonormal, by modified Gram-Schmidt. */
  readonly #basis: Float64Array[] = [];

  constructor(rows: number, columns: readonly Series[]) {
    for (const column of [new Array<number>(rows).fill(1), ...columns]) {
      const rest = new Float64Array(column);
      const before = dot(rest, rest);
      const after = dot(this.#reduce(rest), rest);
      // A column that the others already explain adds nothing.
      if (after <= before * 1e-16) continue;
      const length = Math.sqrt(after);
      for (let i = 0; i < rows; i++) rest[i]! /= length;
      this.#basis.push(rest);
    }
  }

  #reduce(values: Float64Array): Float64Array {
    for (const direction of this.#basis) {
      const along = dot(values, direction);
      for (let i = 0; i < values.length; i++) {
        values[i]! -= along * direction[i]!;
      }
    }
    return values;
  }

  /** What least squares leaves unexplained. */
  residuals(values: Series): number[] {
    const rest = this.#reduce(new Float64Array(values));
    return values.map((_, i) => rest[i]!);
  }

  /** The residuals of Huber's regression, in which none counts for more than `limit`. */
  robustResiduals(values: Series, limit: number, rounds = 6): number[] {
    let rest = this.residuals(values);
    for (let round = 0; round < rounds; round++) {
      const clipped = rest.map((value) => clip(value, limit));
      const left = this.residuals(clipped);
      rest = rest.map((value, i) => value - clipped[i]! + left[i]!);
    }
    return rest;
  }
}

/** One column of zeros and ones for each group. */
export function indicators(groups: Series): number[][] {
  return [...new Set(groups)]
    .map((group) => groups.map((other) => other === group ? 1 : 0));
}
