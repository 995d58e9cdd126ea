import { excerpt, FileError } from "../../shared/files/errors.ts";
import { splitLines } from "../../shared/files/lines.ts";
import { peek } from "../../shared/files/peek.ts";
import { isParquet, readParquet } from "../../shared/files/read_parquet.ts";
import { columnName, readTable } from "../../shared/files/table.ts";
import { readText, type TextOptions } from "../../shared/files/text.ts";
import { isDump } from "../../shared/mediawiki/dump.ts";
import { EDIT_TABLE, isKnownColumn } from "./columns.ts";
import { type HistoryOptions, readHistory } from "./history.ts";
import { type Found, readJsonLines, readJsonValues } from "./json.ts";
import { readSse } from "./sse.ts";

const SAMPLE_LENGTH = 64 * 1024;

/** The records of a file in any known format, which its content alone decides. */
export async function* readRecords(
  path: string,
  options: TextOptions & HistoryOptions,
): AsyncGenerator<Found[]> {
  if (await isParquet(path)) {
    const columns = (names: string[]) => editColumns(path, names);
    return yield* readParquet(path, { ...options, columns });
  }
  const [head, text] = await peek(readText(path, options), SAMPLE_LENGTH);
  if (head.length === 0) throw new FileError(path, "it is empty");
  const format = formatOf(head.join("").slice(0, SAMPLE_LENGTH));
  if (format === "dump") yield* readHistory(path, text, options);
  else if (format === "json") yield* readJsonValues(text);
  else if (format === "json-lines") yield* readJsonLines(splitLines(text));
  else if (format === "sse") yield* readSse(splitLines(text));
  else yield* readTable(path, splitLines(text), EDIT_TABLE);
}

/** The columns of a Parquet file that are worth decoding. The stream's own events are kept whole. */
function editColumns(path: string, names: string[]): string[] {
  if (!EDIT_TABLE.isHeader(names.map(columnName))) {
    throw new FileError(
      path,
      `it lacks ${EDIT_TABLE.expected}; its columns are ${
        excerpt(names.join(","))
      }`,
    );
  }
  return names.includes("meta") ? names : names.filter(isKnownColumn);
}

/** Looks past the first line, which may be a title or the rest of a cut event. */
function formatOf(
  sample: string,
): "json" | "json-lines" | "sse" | "table" | "dump" {
  if (isDump(sample)) return "dump";
  const lines = sample.split(/[\r\n]+/).map((line) => line.trim()).filter(
    Boolean,
  );
  for (const [index, line] of lines.slice(0, 100).entries()) {
    if (/^(:ok$|event: ?\w+$|data: ?\{|id: ?\[)/.test(line)) return "sse";
    if (/^\[\s*([{[\]"]|\d+\s*[,\]]|$)/.test(line)) return "json";
    if (/^\{\s*(["'}]|$)/.test(line)) {
      const isLine = (text: string): boolean => /^\{.*\}$/s.test(text);
      const isLaidOut = !isLine(line) && !isLine(lines[index + 1] ?? "");
      const isRunOn = index === lines.length - 1 && /\}\s*\{"/.test(line);
      return isLaidOut || isRunOn ? "json" : "json-lines";
    }
    if (EDIT_TABLE.isHeader(line.split(/[,;\t|]/).map(columnName))) break;
  }
  return "table";
}
