import { excerpt, FileError } from "../../shared/files/errors.ts";
import { isBookkeeping, sampleOf } from "./bookkeeping.ts";
import type { DatedTable } from "./dated_table.ts";
import {
  type DecimalMark,
  type Evidence,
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
    return [...this.#table.names.keys()].filter((column) => {
      const sample = sampleOf(this.#table, column);
      return !isBookkeeping(this.#table, column) &&
        sample.filter(({ cell }) => isNumber(cell)).length > sample.length / 2;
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
    const refuse = (reason: string) =>
      new FileError(path, `${reason}; pass --decimal . or --decimal ,`);
    const { votes, ambiguous } = this.#weigh(column);
    const own = winner([votes]);
    if (own) return own;
    if (votes["."] > 0) {
      throw refuse(
        `the column ${
          excerpt(names[column] ?? "")
        } mixes decimal points and decimal commas`,
      );
    }
    if (ambiguous === undefined) return ".";

    const all = [...names.keys()].filter((other) =>
      !dateColumns.includes(other)
    )
      .map((other) => this.#weigh(other));
    const mark = winner(all.map(({ votes }) => votes)) ??
      (isPlainCsv ? "." : null) ??
      (kind === "counts"
        ? markIfGrouped(ambiguous)
        : all.map(markBySize).find(Boolean));
    if (mark) return mark;
    const line = rows.find(({ cells }) => cells[column] === ambiguous)?.line;
    throw refuse(
      `line ${line}: nothing in the file shows whether ${
        excerpt(ambiguous)
      } has a decimal mark or a thousands separator`,
    );
  }
}

function markIfGrouped(cell: string): DecimalMark {
  return cell.includes(".") ? "," : ".";
}

/**
 * Settles an ambiguous mark by the size of the other values: in a column that
 * also holds 998, `1,002` is a thousand and two.
 */
function markBySize({ ambiguous, whole = NaN }: Evidence): DecimalMark | null {
  if (ambiguous === undefined || whole >= 1000) return null;
  const mark = markIfGrouped(ambiguous);
  return (readNumber(ambiguous, mark) ?? NaN) / whole < 10 ? mark : null;
}

/** The decimal mark that the cells vote for. A few stray cells do not overturn the rest. */
function winner(tallies: Evidence["votes"][]): DecimalMark | null {
  const total = (mark: DecimalMark) =>
    tallies.reduce((sum, votes) => sum + votes[mark], 0);
  if (total(".") > total(",") * 4) return ".";
  return total(",") > total(".") * 4 ? "," : null;
}
