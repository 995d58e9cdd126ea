import { splitCells } from "../../shared/files/cells.ts";
import { FileError, type Problem } from "../../shared/files/errors.ts";
import { type Line, splitLines } from "../../shared/files/lines.ts";
import { readText, type TextOptions } from "../../shared/files/text.ts";

export interface GridRow {
  line: number;
  cells: string[];
}

/** A space stands for any run of blanks, and comes last because dates may hold some. */
export const SEPARATORS = ["\t", ";", "|", ",", " "];

export const MAX_CHARACTERS = 100_000_000;

export function overLimit(path: string): FileError {
  return new FileError(path, "it is over the limit of 100 MB; split it");
}

/** The lines of a file that are not blank. They are held at once, since the last may decide how the first is read. */
export async function readWholeFile(
  path: string,
  options: TextOptions,
): Promise<Line[]> {
  async function* limited(): AsyncGenerator<string> {
    let length = 0;
    for await (const piece of readText(path, options)) {
      if ((length += piece.length) > MAX_CHARACTERS) throw overLimit(path);
      yield piece;
    }
  }
  const lines: Line[] = [];
  for await (const batch of splitLines(limited())) {
    for (const item of batch) {
      if ("problem" in item) {
        throw new FileError(path, `line ${item.line}: ${item.problem}`);
      }
      // Marks of direction and zero width, and the end-of-file mark of DOS.
      const text = item.text.replace(
        /[\u200b-\u200f\u202a-\u202e]|[^\P{Cc}\t]/gu,
        "",
      );
      if (text.trim()) lines.push({ line: item.line, text });
    }
  }
  if (lines.length === 0) throw new FileError(path, "it is empty");
  return lines;
}

function cellsOf(
  text: string,
  separator: string,
): ReturnType<typeof splitCells> {
  if (separator !== " ") return splitCells(text, separator, "loose");
  return (text.match(/"[^"]*"|\S+/g) ?? []).map((cell) =>
    cell.replaceAll('"', "")
  );
}

const MAX_LINES_IN_ROW = 5;

/** Trimmed cells, without the rows that have only empty ones. */
export function splitRows(
  lines: Line[],
  separator: string,
): (GridRow | Problem)[] {
  const rows: (GridRow | Problem)[] = [];
  for (let i = 0, item; (item = lines[i]); i++) {
    let cells = cellsOf(item.text, separator);
    // A cell may wrap, but a stray quote must not swallow the rows after it.
    for (let extra = 1; cells === "open" && extra < MAX_LINES_IN_ROW; extra++) {
      if (/^"?\d+[-/.]\d+[-/.]\d/.test(lines[i + extra]?.text ?? "")) break;
      const joined = lines.slice(i, i + extra + 1).map(({ text }) => text);
      cells = cellsOf(joined.join(" "), separator);
      if (typeof cells !== "string") i += extra;
    }
    if (typeof cells === "string") {
      rows.push({
        line: item.line,
        problem: "it has a quote that is not closed",
      });
      continue;
    }
    // Spreadsheets keep a cell as text with ="…" or a leading apostrophe.
    const unwrapped = cells.map((cell) =>
      cell.trim().replace(/^="(.*)"$|^'(.*?)'?$/, "$1$2")
    );
    if (unwrapped.some(Boolean)) {
      rows.push({ line: item.line, cells: unwrapped });
    }
  }
  return rows;
}
