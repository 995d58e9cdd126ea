import stringWidth from "string-width";
import { cellText } from "../shared/files/csv.ts";
import { printable } from "../shared/text/clean.ts";

const WIDEST_PADDING = 60;

export interface TableLayout {
  /** The column names and the rule under them. */
  header: string;
  line(row: unknown[]): string;
}

const text = (value: unknown) => printable(cellText(value));

/** Fits columns to `sample`, measured as a terminal shows it: 東 takes two places, and an accent none. */
export function layOutTable(
  columns: string[],
  sample: unknown[][],
): TableLayout {
  const layout = columns.map((name, i) => ({
    width: Math.min(
      WIDEST_PADDING,
      Math.max(
        stringWidth(text(name)),
        ...sample.map((row) => stringWidth(text(row[i]))),
      ),
    ),
    numeric: sample.some((row) => typeof row[i] === "number"),
  }));
  const line = (row: unknown[]) =>
    layout.map(({ width, numeric }, i) => {
      const cell = text(row[i]);
      const padding = " ".repeat(Math.max(0, width - stringWidth(cell)));
      return numeric ? padding + cell : cell + padding;
    }).join("  ").trimEnd() + "\n";
  const rule = layout.map(({ width }) => "-".repeat(width));
  return { header: line(columns) + line(rule), line };
}
