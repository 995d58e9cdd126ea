import { DamagedFileError, type Problem } from "./errors.ts";

export interface Line {
  /** Counted from 1. */
  line: number;
  text: string;
}

/** The longest line, in characters. A longer one is reported as a problem, and never held in memory. */
export const MAX_LINE_LENGTH = 4_000_000;
export const TOO_LONG = tooLong(MAX_LINE_LENGTH);

function tooLong(limit: number): string {
  const grouped = String(limit).replace(/\B(?=(\d{3})+$)/g, ",");
  return `it is longer than the limit of ${grouped} characters`;
}

/** Numbered lines in batches, ended by CR, LF or CRLF. If the file is cut short, the last item is a problem. */
export async function* splitLines(
  text: AsyncIterable<string>,
  limit = MAX_LINE_LENGTH,
): AsyncGenerator<(Line | Problem)[]> {
  let line = 0;
  let unfinished: string | null = "";
  const finish = (end: string): Line | Problem => {
    const whole = extend(unfinished, end, limit);
    unfinished = "";
    line++;
    if (whole === null) return { line, problem: tooLong(limit) };
    // Joined files have a byte-order mark at the start of each part.
    return { line, text: whole[0] === "\ufeff" ? whole.slice(1) : whole };
  };

  try {
    for await (const piece of withLineFeeds(text)) {
      const parts = piece.split("\n");
      const last = parts.pop() ?? "";
      if (parts.length > 0) yield parts.map(finish);
      unfinished = extend(unfinished, last, limit);
    }
  } catch (error) {
    if (!(error instanceof DamagedFileError)) throw error;
    yield [{ line: line + 1, problem: error.reason }];
    return;
  }
  if (unfinished !== "") yield [finish("")];
}

/** Joins two parts of a line. Null stands for a line that is too long. */
export function extend(
  start: string | null,
  more: string,
  limit = MAX_LINE_LENGTH,
): string | null {
  return start === null || start.length + more.length > limit
    ? null
    : start + more;
}

/** The same text with every line ending as LF. */
export async function* withLineFeeds(
  text: AsyncIterable<string>,
): AsyncGenerator<string> {
  let afterReturn = false;
  for await (const piece of text) {
    if (!piece) continue;
    const rest = afterReturn && piece[0] === "\n" ? piece.slice(1) : piece;
    afterReturn = piece.endsWith("\r");
    yield rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  }
}
