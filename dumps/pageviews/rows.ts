import { Buffer } from "node:buffer";
import { excerpt, FileError } from "../../shared/files/errors.ts";
import { wikiOfSite } from "../../shared/domain/pageviews.ts";
import { daysOf, type Period, wikiOfHourlyCode } from "./names.ts";
import type { Spill } from "./spill.ts";

const [TAB, LF, CR, SPACE, QUOTE, ZERO, NINE, BACKSLASH] = [
  9,
  10,
  13,
  32,
  34,
  48,
  57,
  92,
];
export const FIRST_LETTER = 65;
const MAX_LINE_BYTES = 16 * 1024;
const MAX_WIKIS = 5000;
const MAX_VIEWS = 2 ** 32 - 1;
/** After this many lines, a file that is mostly unreadable is refused without reading on. */
const ROWS_BEFORE_REFUSING = 10_000;
const NO_WIKI = -1;

const SHAPES = {
  daily:
    "a daily page-view file (for a monthly one give --month, for an hourly one --day and --hour)",
  monthly: "the monthly page-view file of that month",
  hourly: "an hourly page-view file",
};

/** The number in `bytes` from `start` to `end`, or -1. */
function wholeNumber(bytes: Uint8Array, start: number, end: number): number {
  let value = start < end ? 0 : -1;
  for (let i = start; i < end; i++) {
    const byte = bytes[i]!;
    if (byte < ZERO || byte > NINE) return -1;
    value = value * 10 + byte - ZERO;
  }
  return value > MAX_VIEWS ? -1 : value;
}

/** Reads the rows of a page-view file into a spill. It makes no strings: a file has tens of millions of rows. */
export class RowReader {
  rows = 0;
  views = 0;
  /** Lines that cannot be read as a row, such as the pieces of a title with a line break. */
  unreadable = 0;
  firstUnreadable = "";
  readonly wikis: string[] = [];

  #path: string;
  #kind: Period["kind"];
  #lastLetter: number;
  #spill: Spill;
  #line = 0;
  #rest: Buffer = Buffer.alloc(0);
  #spaces = new Int32Array(MAX_LINE_BYTES + 1);
  #code: Uint8Array = new Uint8Array(0);
  #wiki = NO_WIKI;
  #wikiOfCode = new Map<string, number>();

  constructor(path: string, period: Period, spill: Spill) {
    this.#path = path;
    this.#kind = period.kind;
    this.#lastLetter = FIRST_LETTER - 1 +
      (period.kind === "monthly" ? daysOf(period).length : 24);
    this.#spill = spill;
  }

  push(chunk: Uint8Array): void {
    const bytes = Buffer.concat([this.#rest, chunk]);
    const done = this.#readLines(bytes);
    // One byte over the limit is enough to show that a line is too long.
    this.#rest = bytes.subarray(done, done + MAX_LINE_BYTES + 1);
    if (this.#line >= ROWS_BEFORE_REFUSING) this.#refuseIfMostlyUnreadable();
  }

  finish(): void {
    const { unreadable } = this;
    const last = this.#rest.toString("latin1").trim();
    this.push(new Uint8Array([LF]));
    if (
      last && this.rows > 0 &&
      (this.unreadable > unreadable || !this.#addsUp(last))
    ) {
      throw new FileError(this.#path, `it is cut short in line ${this.#line}`);
    }
    this.#refuseIfMostlyUnreadable();
  }

  #addsUp(row: string): boolean {
    if (this.#kind === "hourly") return true;
    const [total, letters = ""] = row.split(/\s/).slice(-2);
    return letters.split(/\D/).reduce(
      (sum, count) => sum + Number(count),
      0,
    ) === Number(total);
  }

  #refuseIfMostlyUnreadable(): void {
    if (this.unreadable <= this.rows) return;
    throw new FileError(
      this.#path,
      `it is not ${SHAPES[this.#kind]}; see ${this.firstUnreadable}`,
    );
  }

  /** Returns where the unfinished line starts. */
  #readLines(bytes: Buffer): number {
    const spaces = this.#spaces;
    let start = 0;
    let count = 0;
    for (let i = 0, { length } = bytes; i < length; i++) {
      const byte = bytes[i]!;
      if (byte > SPACE) continue;
      if (byte === SPACE || byte === TAB) {
        if (count < MAX_LINE_BYTES) spaces[count++] = i;
      } else if (byte === LF || byte === CR) {
        if (byte === CR && i + 1 === length) break;
        this.#line++;
        let end = i;
        while (count > 0 && spaces[count - 1] === end - 1) {
          end = spaces[--count]!;
        }
        if (end > start && !this.#readRow(bytes, start, end, count)) {
          this.unreadable++;
          this.firstUnreadable ||= `line ${this.#line}: ${
            excerpt(bytes.toString("utf8", start, Math.min(end, start + 200)))
          }`;
        }
        if (byte === CR && bytes[i + 1] === LF) i++;
        start = i + 1;
        count = 0;
      }
    }
    return start;
  }

  /** Columns are counted from the right, since a title may be a number and older files have no page id. */
  #readRow(bytes: Buffer, start: number, end: number, count: number): boolean {
    const hourly = this.#kind === "hourly";
    if (count < (hourly ? 3 : 4) || end - start > MAX_LINE_BYTES) return false;
    const spaces = this.#spaces;
    const last = spaces[count - 1]!;
    const views = wholeNumber(bytes, spaces[count - 2]! + 1, last);
    if (views < 0) return false;
    if (
      hourly
        ? wholeNumber(bytes, last + 1, end) < 0
        : !this.#areCounts(bytes, last + 1, end)
    ) return false;
    const wiki = this.#wikiAt(bytes, start, spaces[0]!);
    if (wiki === NO_WIKI && !hourly) return false;
    this.rows++;
    this.views += views;
    if (wiki === NO_WIKI) return true;

    const title = spaces[0]! + 1;
    let titleEnd = spaces[count - (hourly ? 2 : count === 4 ? 3 : 4)]!;
    if (bytes[title] === QUOTE) titleEnd = unquote(bytes, title, titleEnd);
    this.#spill.add(
      wiki,
      views,
      bytes,
      title,
      titleEnd,
      this.#kind === "monthly" ? last + 1 : end,
      end,
    );
    return true;
  }

  /** Whether these are letters for hours or days, each with a number. */
  #areCounts(bytes: Uint8Array, start: number, end: number): boolean {
    for (let i = start; i < end; i++) {
      const byte = bytes[i]!;
      const digit = byte >= ZERO && byte <= NINE;
      if (
        digit
          ? i === start
          : byte < FIRST_LETTER || byte > this.#lastLetter || i === end - 1
      ) return false;
    }
    return true;
  }

  #wikiAt(bytes: Buffer, start: number, end: number): number {
    const known = this.#code;
    let same = known.length === end - start;
    for (let i = 0; same && i < known.length; i++) {
      same = known[i] === bytes[start + i];
    }
    if (same) return this.#wiki;
    this.#code = bytes.subarray(start, end);
    // Trimming takes off a byte-order mark.
    const code = bytes.toString("utf8", start, end).trim().toLowerCase();
    return this.#wiki = this.#wikiOfCode.get(code) ?? this.#numberFor(code);
  }

  #numberFor(code: string): number {
    const wiki = code.length < 64 &&
      (this.#kind === "hourly" ? wikiOfHourlyCode(code) : wikiOfSite(code));
    if (!wiki) return NO_WIKI;
    if (!this.wikis.includes(wiki) && this.wikis.push(wiki) > MAX_WIKIS) {
      throw new FileError(
        this.#path,
        `it names more than the limit of ${MAX_WIKIS} wikis`,
      );
    }
    this.#wikiOfCode.set(code, this.wikis.indexOf(wiki));
    return this.wikis.indexOf(wiki);
  }
}

/**
 * Unwraps `"\"W\"_x"` in place and returns its new end. Older files have bare
 * quotes, as in `"Heroes"`, which are part of the title: they have no escaped one inside.
 */
function unquote(bytes: Buffer, start: number, end: number): number {
  const wrapped = bytes[end - 1] === QUOTE &&
    bytes.subarray(start + 1, end - 1).includes('\\"');
  if (!wrapped) return end;
  let to = start;
  for (let i = start + 1; i < end - 1; i++) {
    if (
      bytes[i] === BACKSLASH && i < end - 2 &&
      (bytes[i + 1] === QUOTE || bytes[i + 1] === BACKSLASH)
    ) i++;
    bytes[to++] = bytes[i]!;
  }
  return to;
}
