import { basename } from "node:path";
import { parse } from "csv-parse/sync";
import type { Sql } from "../../db/postgres/connect.ts";
import { type NewsBatch, storeNews } from "../../db/feeds/news_writes.ts";
import { FileError } from "../../shared/files/errors.ts";
import { splitLines } from "../../shared/files/lines.ts";
import { readText, type TextOptions } from "../../shared/files/text.ts";
import { cleanText } from "../../shared/text/clean.ts";
import { COLUMN_COUNT, parseEvent, type Rule, RULES } from "./event.ts";

/** `rows = stored + known + set_aside`, and the rules' counts add up to `set_aside`. */
export interface NewsImport extends Record<`bad_${Rule}`, number> {
  file: string;
  rows: number;
  stored: number;
  /** Already in the store. */
  known: number;
  set_aside: number;
}

export interface NewsImportOptions
  extends Pick<TextOptions, "encoding" | "onProgress" | "onWarning"> {
  signal?: AbortSignal;
}

const BATCH_ROWS = 2000;
const HEADER = /^"?global_?event_?id\b/i;
/** A file with this many rows and no event is refused without reading on. */
const ROWS_BEFORE_REFUSING = 1000;

/** GDELT separates by tabs and never quotes; a spreadsheet that saved the file again may do either. */
function cellsOf(text: string): string[] {
  const delimiter =
    ["\t", ";", ","].find((mark) => text.split(mark).length >= COLUMN_COUNT) ??
      "\t";
  const cells = text.split(delimiter);
  if (!cells.some((cell) => cell[0] === '"')) return cells;
  try {
    return parse(text, { delimiter, relax_quotes: true })[0] ?? cells;
  } catch {
    // A quote that never closes is part of its text.
    return cells;
  }
}

async function* batchesOf(
  path: string,
  result: NewsImport,
  options: NewsImportOptions,
): AsyncGenerator<NewsBatch> {
  const translated = /translation/i.test(result.file);
  let batch: NewsBatch = { events: [], setAside: [] };
  let [firstFault, cutAt, ended] = ["", 0, true];
  const refuseIfNoEvents = () => {
    if (result.rows > result.set_aside) return;
    throw new FileError(
      path,
      `it holds no GDELT 2.0 events, which have ${COLUMN_COUNT} tab-separated columns${firstFault}`,
    );
  };
  async function* text(): AsyncGenerator<string> {
    for await (
      const piece of readText(path, { ...options, zip: true })
    ) {
      if (piece) ended = /[\r\n]$/.test(piece);
      yield piece;
    }
  }

  for await (const lines of splitLines(text())) {
    options.signal?.throwIfAborted();
    for (const entry of lines) {
      if ("problem" in entry) {
        throw new FileError(path, `line ${entry.line}: ${entry.problem}`);
      }
      const { line, text } = entry;
      if (!text.trim() || HEADER.test(text)) continue;
      result.rows++;
      const cells = cellsOf(text);
      cutAt = cells.length < COLUMN_COUNT ? line : 0;
      const parsed = parseEvent(cells, translated);
      if ("event" in parsed) batch.events.push(parsed.event);
      else {
        result.set_aside++;
        result[`bad_${parsed.rule}`]++;
        firstFault ||= ` (line ${line}: ${parsed.reason})`;
        batch.setAside.push({
          file: result.file,
          line,
          rule: parsed.rule,
          reason: cleanText(parsed.reason),
          content: cleanText(text, 10_000),
        });
      }
    }
    if (result.rows >= ROWS_BEFORE_REFUSING) refuseIfNoEvents();
    if (batch.events.length + batch.setAside.length >= BATCH_ROWS) {
      yield batch;
      batch = { events: [], setAside: [] };
    }
  }
  refuseIfNoEvents();
  if (cutAt && !ended) {
    throw new FileError(path, `it is cut short in line ${cutAt}`);
  }
  yield batch;
}

/** Imports one events file, plain or packed, whole or not at all. */
export async function importNewsFile(
  sql: Sql,
  path: string,
  options: NewsImportOptions = {},
): Promise<NewsImport> {
  const result = {
    file: basename(path),
    rows: 0,
    stored: 0,
    known: 0,
    set_aside: 0,
    ...Object.fromEntries(RULES.map((rule) => [`bad_${rule}`, 0])),
  } as NewsImport;
  result.stored = await storeNews(sql, batchesOf(path, result, options));
  result.known = result.rows - result.set_aside - result.stored;
  return result;
}
