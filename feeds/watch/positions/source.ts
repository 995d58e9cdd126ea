import { FileError, type Problem } from "../../../shared/files/errors.ts";
import { type Line, splitLines } from "../../../shared/files/lines.ts";
import { readWorkbook } from "../../../shared/files/read_workbook.ts";
import { readText, type TextOptions } from "../../../shared/files/text.ts";
import { isHeading } from "./columns.ts";

const MOST_LINES = 200_000;
const MOST_CHARACTERS = 50_000_000;
const LONGEST_LINE = 100_000;

/** The lines that are not blank, and those that could not be read. */
export interface Source {
  lines: Line[];
  problems: Problem[];
}

function tooLarge(path: string): FileError {
  return new FileError(path, "it is over the limit of 200,000 lines or 50 MB");
}

export async function textLines(
  path: string,
  options: TextOptions,
): Promise<Source> {
  const source: Source = { lines: [], problems: [] };
  const text = readText(path, { ...options, isKnownWord: isHeading });
  let length = 0;
  for await (const batch of splitLines(text, LONGEST_LINE)) {
    for (const item of batch) {
      length += "text" in item ? item.text.length : LONGEST_LINE;
      if (item.line > MOST_LINES || length > MOST_CHARACTERS) {
        throw tooLarge(path);
      }
      if ("problem" in item) source.problems.push(item);
      else if (item.text.trim()) source.lines.push(item);
    }
  }
  return source;
}

/** The rows of a workbook's sheets, one after another. Each sheet numbers its own. */
export async function sheetLines(path: string): Promise<Source> {
  const lines = (await readWorkbook(path)).flatMap(({ rows }) =>
    rows.map((cells, i) => ({
      line: i + 1,
      text: cells.map((cell) => cell.replace(/\s+/g, " ")).join("\t"),
    }))
  );
  if (lines.length > MOST_LINES) throw tooLarge(path);
  return { lines: lines.filter(({ text }) => text.trim()), problems: [] };
}
