import { isRecord, type RawEvent } from "../../shared/domain/edit.ts";
import { DateReader } from "../../shared/files/dates.ts";
import { excerpt, FileError, type Problem } from "../../shared/files/errors.ts";
import { createLogger } from "../../shared/telemetry/log.ts";
import { type FileContext, isStreamEvent, toEvent } from "./event.ts";
import { readRecords } from "./formats.ts";
import {
  ApiRevisions,
  type HistoryOptions,
  revisionsOfPages,
} from "./history.ts";
import type { Found } from "./json.ts";
import { checkedSite } from "./names.ts";

export type Recorded =
  | { line: number; event: RawEvent }
  | { line: number; problem: string };

export interface RecordingOptions extends HistoryOptions {
  /** For records that name no wiki: `enwiki`, `en` or `en.wikipedia.org`. */
  wiki?: string;
  /** For Action API revisions that were saved without their page. */
  title?: string;
  encoding?: string;
  dateOrder?: "dmy" | "mdy";
  onProgress?(bytesRead: number, totalBytes: number | null): void;
}

const log = createLogger("replay");

const MAX_PROBLEMS_BEFORE_AN_EVENT = 1000;
const MAX_UNDECIDED_RECORDS = 50_000;

/**
 * The events of a recording in the stream's shape, in batches and in constant
 * memory. A bad line is a problem among them. A file that cannot be understood
 * throws a `FileError` instead of yielding.
 */
export async function* readRecording(
  path: string,
  options: RecordingOptions = {},
): AsyncGenerator<Recorded[]> {
  const file: FileContext = {
    dates: new DateReader(options.dateOrder),
    site: options.wiki === undefined ? null : checkedSite(options.wiki),
  };
  const records = readRecords(path, {
    ...options,
    onWarning: (message) => log.warn(`${path}: ${message}`),
  });

  // Problems are held back until the first good event. If there is none, the whole file is refused.
  let problems: Problem[] | null = [];
  for await (
    const batch of convertAll(path, unwrapAll(records, options.title), file)
  ) {
    if (!problems) yield batch;
    else if (batch.some((item) => "event" in item)) {
      yield [...problems, ...batch];
      problems = null;
    } else {
      problems = problems.concat(batch.filter((item) => "problem" in item));
      if (problems.length > MAX_PROBLEMS_BEFORE_AN_EVENT) break;
    }
  }
  if (!problems) return;
  const [first] = problems;
  throw new FileError(
    path,
    first
      ? `no edits were found (line ${first.line}: ${first.problem})`
      : "it holds no events",
  );
}

/**
 * After an ambiguous date such as 01/02/2024, records are held until another date shows whether the
 * day or the month comes first.
 */
async function* convertAll(
  path: string,
  records: AsyncIterable<Found[]>,
  file: FileContext,
): AsyncGenerator<Recorded[]> {
  const waiting: Found[][] = [];
  let undecided = 0;
  let doubt: Problem | undefined;
  function* release(): Generator<Recorded[]> {
    if (doubt && !file.dates.order) {
      throw new FileError(path, `line ${doubt.line}: ${doubt.problem}`);
    }
    for (const held of waiting.splice(0)) {
      yield held.map((item) => convert(item, file));
    }
  }

  for await (const found of records) {
    if (found.length === 0) continue;
    const converted = found.map((item) => convert(item, file));
    doubt ??= converted.find((item) => "isAmbiguous" in item);
    if (!doubt && !file.dates.isUndecided && waiting.length === 0) {
      yield converted;
      continue;
    }
    waiting.push(found);
    undecided += found.length;
    if (file.dates.order || undecided > MAX_UNDECIDED_RECORDS) {
      yield* release();
      doubt = undefined;
    }
  }
  yield* release();
}

function convert(
  found: Found,
  file: FileContext,
): Recorded | Problem & { isAmbiguous: true } {
  if ("problem" in found) return found;
  const { line, record } = found;
  const result = isStreamEvent(record)
    ? { event: record }
    : toEvent(record, file);
  if ("problem" in result) return { line, problem: result.problem };
  if ("ambiguousDate" in result) {
    const problem = `${
      excerpt(result.ambiguousDate)
    } may have the day or the month first; say which with --date-order dmy or --date-order mdy`;
    return { line, problem, isAmbiguous: true };
  }
  // MediaWiki forbids U+FFFD in titles, so this one would name no real page.
  const { title } = result.event;
  return typeof title === "string" && title.includes("\ufffd")
    ? {
      line,
      problem: `its title ${
        excerpt(title)
      } has broken characters; check --encoding`,
    }
    : { line, event: result.event };
}

/** The records inside an Action API answer, or inside a wrapper such as `{"events": […]}`. */
function listIn(found: Found): unknown[] | undefined {
  if ("problem" in found) return;
  const { record } = found;
  if (Array.isArray(record)) return record.some(isRecord) ? record : undefined;
  if (!isRecord(record) || "title" in record) return;
  const { recentchanges, usercontribs, events, edits, data, pages } =
    isRecord(record.query) ? record.query : record;
  return [recentchanges, usercontribs, events, edits, data].find(
    Array.isArray,
  ) ?? revisionsOfPages(pages);
}

function unwrap(found: Found): Found[] {
  return listIn(found)?.map((record) => ({ line: found.line, record })) ??
    [found];
}

/** A batch of API revisions waits for the next, which may hold the parent of its last. */
async function* unwrapAll(
  batches: AsyncIterable<Found[]>,
  title?: string,
): AsyncGenerator<Found[]> {
  const revisions = new ApiRevisions(title);
  const complete = (item: Found): Found =>
    "record" in item
      ? { ...item, record: revisions.complete(item.record) }
      : item;
  let held: Found[] = [];
  for await (const batch of batches) {
    const found = batch.some(listIn) ? batch.flatMap(unwrap) : batch;
    const hasRevisions = revisions.note(found);
    yield held.map(complete);
    held = hasRevisions ? found : [];
    if (!hasRevisions) yield found;
  }
  yield held.map(complete);
}
