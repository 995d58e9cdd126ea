import {
  DamagedFileError,
  excerpt,
  FileError,
} from "../../shared/files/errors.ts";
import { splitLines, TOO_LONG } from "../../shared/files/lines.ts";
import { parseIsoTime } from "../../shared/time/time.ts";

/** A revision from either kind of history file. */
export interface HistoryRecord {
  wiki: string;
  revision: number;
  edited_at: Date;
  title: string;
  isArticle: boolean;
  /** Only for a logged-out editor. It may be a host name. */
  ip?: string;
  isTemporaryAccount: boolean;
  categories: string[];
}

const MAX_LINES_ABOVE_RECORDS = 20;

function recordOf(text: string, wiki: string): HistoryRecord | null {
  const [, revision, title = "", time = "", user = ""] =
    /^REVISION\s+\d+\s+(\d{1,15})\s+(\S.*?)[ \t]+(\d{4}-\d\d-\d\dT\S+)[ \t]*(\S*)/
      .exec(text) ?? [];
  const edited = parseIsoTime(time);
  if (edited === null) return null;
  return {
    wiki,
    revision: Number(revision),
    edited_at: new Date(edited),
    title: title.replaceAll("_", " "),
    isArticle:
      !/^((User|Wikipedia|Image|MediaWiki|Template|Help|Category|Portal)(_talk)?|Talk):/
        .test(title),
    ip: user.startsWith("ip:") ? user.slice(3) : undefined,
    isTemporaryAccount: false,
    categories: [],
  };
}

/** The records of SNAP's wiki-meta files: thirteen tagged lines each, from REVISION to TEXTDATA. */
export async function* readSnap(
  path: string,
  text: AsyncIterable<string>,
  wiki: string,
): AsyncGenerator<HistoryRecord[]> {
  let record: HistoryRecord | null = null;
  let start = 0;
  const fault = (line: number, problem: string) =>
    new DamagedFileError(path, `line ${line}: ${problem}`);
  const unfinished = () =>
    fault(start, "the record is cut short before its TEXTDATA line");

  search: for await (const batch of splitLines(text)) {
    const records: HistoryRecord[] = [];
    for (const item of batch) {
      if ("problem" in item) {
        // Vandals have filled pages with links, in lines that are not needed here.
        if (record && item.problem === TOO_LONG) continue;
        throw fault(item.line, item.problem);
      }
      const { line } = item;
      const text = item.text.trim();
      if (text.startsWith("REVISION")) {
        if (record) throw unfinished();
        start = line;
        record = recordOf(text.slice(0, 2000), wiki);
        if (!record) {
          throw fault(
            line,
            "REVISION is not followed by two ids, a title and an ISO 8601 time",
          );
        }
      } else if (!record) {
        if (text && start) {
          throw fault(line, `${excerpt(text)} is outside every record`);
        }
        if (!start && line > MAX_LINES_ABOVE_RECORDS) break search;
      } else if (text.startsWith("CATEGORY")) {
        if (record.ip) record.categories = text.split(/[ \t]+/).slice(1);
      } else if (text.startsWith("TEXTDATA")) {
        records.push(record);
        record = null;
      }
    }
    yield records;
  }
  if (record) throw unfinished();
  if (!start) {
    throw new FileError(
      path,
      "it is neither a MediaWiki XML dump nor SNAP's records, which start with REVISION",
    );
  }
}
