import { excerpt, FileError } from "../errors.ts";
import type { DatedTable } from "./dated_table.ts";
import {
  type DecimalMark,
  type Evidence,
  isMissing,
  isNumber,
  readNumber,
  weighMarks,
} from "./numbers.ts";

/** The columns of a dated table as numbers. Each column's own cells settle its decimal mark, then the rest of the file. */
export class Columns {
  #table: DatedTable;
  #given?: DecimalMark;
  #evidence = new Map<number, Evidence>();

  constructor(table: DatedTable, given?: DecimalMark) {
    this.#table = table;
    this.#given = given;
  }

  cells(column: number): string[] {
    return this.#table.rows.map((row) => row.cells[column] ?? "");
  }

  /** The columns that are mostly numbers, without dates and row numbers. */
  numeric(): number[] {
    const { names, dateColumns } = this.#table;
    return [...names.keys()].filter((column) => {
      if (dateColumns.includes(column)) return false;
      const filled = this.cells(column).filter((cell) => !isMissing(cell));
      const sample = filled.slice(0, 200);
      const mayCount = /^(|#|index|id|n[or]\.?|row|x|\.+1|unnamed\W*\d+)$/i
        .test(names[column] ?? "");
      const step = Number(filled[1]) - Number(filled[0]);
      const countsRows = mayCount && sample.every((cell) =>
        /^\d+$/.test(cell)
      ) &&
        (Math.abs(step) === 1 || column < Math.min(...dateColumns)) &&
        (column === 0 ||
          sample.every((cell, i) =>
            Number(cell) === Number(sample[0]) + i * step
          ));
      return !countsRows && sample.filter(isNumber).length > sample.length / 2;
    });
  }

  /** One value a row; null where there is none. In `counts`, a lone `1,234` is a whole number. */
  values(column: number, kind: "amounts" | "counts"): (number | null)[] {
    const mark = this.#given ?? this.#markOf(column, kind);
    return this.cells(column).map((cell) => readNumber(cell, mark));
  }

  #weigh(column: number): Evidence {
    const evidence = this.#evidence.get(column) ??
      weighMarks(this.cells(column));
    this.#evidence.set(column, evidence);
    return evidence;
  }

  #markOf(column: number, kind: "amounts" | "counts"): DecimalMark {
    const { path, rows, names, dateColumns, isPlainCsv } = this.#table;
    const { votes, ambiguous, whole } = this.#weigh(column);
    const own = winner(votes);
    if (own) return own;
    if (ambiguous === undefined && votes["."] === 0) return ".";

    if (ambiguous !== undefined && votes["."] === 0) {
      const all = { ".": 0, ",": 0 };
      for (const other of names.keys()) {
        if (dateColumns.includes(other)) continue;
        all["."] += this.#weigh(other).votes["."];
        all[","] += this.#weigh(other).votes[","];
      }
      const shared = winner(all);
      if (shared) return shared;
      if (isPlainCsv) return ".";
      const [asDecimal, asGroup] = ambiguous.includes(".")
        ? [".", ","] as const
        : [",", "."] as const;
      if (kind === "counts") return asGroup;
      // Next to 998, 1,002 is a thousand and two.
      const ratio = (readNumber(ambiguous, asDecimal) ?? NaN) / (whole ?? NaN);
      if (ratio < 0.01) return asGroup;
      if (ratio > 0.5) return asDecimal;
    }
    const row = rows.find(({ cells }) => cells[column] === ambiguous);
    throw new FileError(
      path,
      `${
        row && votes["."] === 0
          ? `line ${row.line}: nothing in the file shows whether ${
            excerpt(ambiguous ?? "")
          } has a decimal mark or a thousands separator`
          : `the column ${
            excerpt(names[column] ?? "")
          } mixes decimal points and decimal commas`
      }; pass --decimal . or --decimal ,`,
    );
  }
}

/** A few stray cells do not overturn the rest. */
function winner(votes: Evidence["votes"]): DecimalMark | null {
  if (votes["."] > votes[","] * 4) return ".";
  return votes[","] > votes["."] * 4 ? "," : null;
}
