// Text, workbooks and Parquet all become the lines of one table, and are then read alike.
import { excerpt, FileError } from "../../shared/files/errors.ts";
import type { Line } from "../../shared/files/lines.ts";
import { readParquetZones } from "../../shared/files/parquet_zones.ts";
import { isParquet, readParquet } from "../../shared/files/read_parquet.ts";
import { isWorkbook, readWorkbook } from "../../shared/files/read_workbook.ts";
import type { TextOptions } from "../../shared/files/text.ts";
import { parseIsoTime } from "../../shared/time/time.ts";
import { wallClock } from "../../shared/time/zones.ts";
import { MAX_CHARACTERS, overLimit, readWholeFile } from "./grid.ts";
import { findLayout } from "./layout.ts";
import { cellOf, joined, withDateColumn } from "./reshape.ts";
import { isDate } from "./stamps.ts";

export interface SourceOptions extends TextOptions {
  /** The name of a workbook's sheet. By default the first with a table of dates. */
  sheet?: string;
}

/** Collects rows as lines, within the limit on a file's size. */
class Lines {
  readonly all: Line[] = [];
  #length = 0;

  constructor(private path: string) {}

  add(line: number, cells: string[]): void {
    this.#length += cells.reduce((sum, cell) => sum + cell.length + 1, 0);
    if (this.#length > MAX_CHARACTERS) throw overLimit(this.path);
    if (!cells.some(Boolean)) return;
    const plain = cells.map((cell) => cell.replace(/[^\P{Cc}\t]/gu, " "));
    // A sheet of one column holds a text file that was opened without being split.
    const text = plain.length === 1 ? plain.join() : joined(plain, ",");
    this.all.push({ line, text });
  }
}

async function workbookLines(
  path: string,
  { sheet: asked, onWarning }: SourceOptions,
): Promise<Line[]> {
  const all = await readWorkbook(path);
  const names = (some: { name: string }[]) =>
    some.slice(0, 10).map(({ name }) => excerpt(name)).join(", ");
  const chosen = all.filter(({ name }) =>
    !asked || name.toLowerCase() === asked.toLowerCase()
  );
  if (asked && chosen.length === 0) {
    throw new FileError(
      path,
      `it has no sheet called ${excerpt(asked)}, only ${names(all)}`,
    );
  }
  const collected = new Lines(path);
  const sheets = chosen.map(({ name, rows }) => {
    rows.forEach((cells, i) => collected.add(i + 1, cells));
    return { name, lines: collected.all.splice(0) };
  }).filter(({ lines }) => lines.length > 0);
  // A sheet of notes may hold a date or two.
  const tables = sheets.filter(({ lines }) =>
    (findLayout(lines)?.score ?? 0) > 2 || withDateColumn(lines)
  );
  const [first = sheets[0], ...others] = tables;
  if (!first) throw new FileError(path, "it is empty");
  if (others.length > 0) {
    onWarning?.(
      `only the sheet ${excerpt(first.name)} is read; pass --sheet for ${
        names(others)
      }`,
    );
  }
  return first.lines;
}

/** pandas names an unnamed index `__index_level_0__`, and a column under two headings `('Close', 'AAPL')`. */
function headingOf(name: string): string {
  return name.replace(/^__index_level_\d+__$/, "")
    .replace(/^\('(.*)', ''\)$/, "$1").replace(/^\('(.*)', '(.*)'\)$/, "$2.$1");
}

/** A time in UTC as the clocks of `zone` show it, with their offset. */
function inZone(cell: string, zone: string | undefined): string {
  const time = zone ? parseIsoTime(cell) : null;
  if (!zone || time === null) return cell;
  const wall = wallClock(time, zone);
  const offset = new Date(Math.abs(wall - time)).toISOString().slice(11, 16);
  return new Date(wall).toISOString()
    .replace("Z", `${wall < time ? "-" : "+"}${offset}`);
}

async function parquetLines(path: string): Promise<Line[]> {
  const lines = new Lines(path);
  let names: string[] | undefined;
  let zones: Map<string, string> | undefined;
  // A value takes two characters at least, so more of them would pass the limit.
  const maxValues = MAX_CHARACTERS / 2;
  for await (const rows of readParquet(path, { maxValues })) {
    zones ??= await readParquetZones(path);
    for (const { line, record } of rows) {
      const cellIn = (name: string) =>
        inZone(cellOf(record[name]), zones?.get(name));
      if (!names) {
        // pandas writes its index last, where a wide table's dates are not looked for.
        const rank = (name: string) =>
          isDate(cellIn(name), false) ? 1 : headingOf(name) ? 2 : 0;
        names = Object.keys(record).sort((a, b) => rank(a) - rank(b));
        lines.add(0, names.map(headingOf));
      }
      lines.add(line, names.map(cellIn));
    }
  }
  if (!names) throw new FileError(path, "it is empty");
  return lines.all;
}

/** The lines of a text file, a workbook's sheet or a Parquet file that are not blank. */
export async function readSource(
  path: string,
  options: SourceOptions,
): Promise<Line[]> {
  if (await isWorkbook(path)) return await workbookLines(path, options);
  if (await isParquet(path)) return await parquetLines(path);
  return await readWholeFile(path, options);
}
