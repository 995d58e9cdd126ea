import { isRecord } from "../../shared/domain/edit.ts";
import { describeError } from "../../shared/errors.ts";
import { FileError } from "../../shared/files/errors.ts";
import type { Line } from "../../shared/files/lines.ts";
import { SEPARATORS, splitRows } from "./grid.ts";
import { vocabulary } from "./headings.ts";
import { isDate } from "./stamps.ts";

// Rarer layouts are rewritten here as the lines of a table with a date in each row.

export function joined(cells: string[], separator: string): string {
  return cells.map((cell) =>
    cell.includes(separator) || cell.includes('"')
      ? `"${cell.replaceAll('"', '""')}"`
      : cell
  ).join(separator);
}

/** A JSON value as a cell. Nested lists and objects become empty cells. */
export function cellOf(value: unknown): string {
  return typeof value === "object" ? "" : String(value ?? "");
}

/** A list of objects, alone or inside an object, with a line for each; null for other JSON. */
export function fromRecords(json: unknown): Line[] | null {
  const lists = (isRecord(json) ? Object.values(json) : [json])
    .filter((value): value is Record<string, unknown>[] =>
      Array.isArray(value) && value.length > 0 && value.every(isRecord)
    );
  const [records] = lists;
  if (!records || lists.length > 1) return null;
  const keys = [...new Set(records.slice(0, 100).flatMap(Object.keys))];
  return [
    keys,
    ...records.map((record) => keys.map((key) => cellOf(record[key]))),
  ]
    .map((cells, line) => ({ line, text: joined(cells, ",") }));
}

/** Undefined unless the file starts like JSON, rather than like a heading in brackets. */
export function parseIfJson(path: string, lines: Line[]): unknown {
  if (!/^\s*(\{|\[\s*([{[]|$))/.test(lines[0]?.text ?? "")) return;
  try {
    return JSON.parse(lines.map(({ text }) => text).join("\n"));
  } catch (error) {
    throw new FileError(path, `it is broken JSON: ${describeError(error)}`);
  }
}

const DATE_PARTS = [
  vocabulary("year yr jahr année año ano anno jaar rok год 年"),
  vocabulary("month mo monat mois mes mese maand miesiąc месяц 月"),
  vocabulary("day tag jour día giorno dag dzień день 日"),
];

/** A table with its dates along the header, or in columns of year, month and day; null for any other. */
export function withDateColumn(lines: Line[]): Line[] | null {
  for (const separator of SEPARATORS.filter((one) => one !== " ")) {
    const rowsOf = (some: Line[]) =>
      splitRows(some, separator).filter((row) => "cells" in row);
    for (const { line, cells: header } of rowsOf(lines.slice(0, 20))) {
      const dates = [...header.keys()].filter((i) =>
        isDate(header[i] ?? "", false)
      );
      const parts = DATE_PARTS.map((rank) =>
        header.findIndex((name) => rank(name) >= 0)
      );
      const isAcross = dates.length > header.length / 2 && dates[0] !== 0;
      if (!isAcross && parts.includes(-1)) continue;
      const rows = rowsOf(lines.filter((other) => other.line >= line));
      const table = isAcross
        ? [0, ...dates].map((at) => ({
          line: at + 1,
          cells: rows.map(({ cells }, i) =>
            at + i === 0 ? "date" : cells[at] ?? ""
          ),
        }))
        : rows.map(({ line, cells }, i) => ({
          line,
          cells: [
            i === 0 ? "date" : parts.map((at) => cells[at]).join("-"),
            ...cells.filter((_, at) => !parts.includes(at)),
          ],
        }));
      return table.map(({ line, cells }) => ({
        line,
        text: joined(cells, separator),
      }));
    }
  }
  return null;
}
