import {
  DamagedFileError,
  excerpt,
  type Problem,
} from "../../shared/files/errors.ts";
import {
  extend,
  type Line,
  TOO_LONG,
  withLineFeeds,
} from "../../shared/files/lines.ts";
import { parsePythonLiteral } from "./python.ts";

/** A value read from a file and not yet checked to be an edit, or the problem with its line. */
export type Found = { line: number; record: unknown } | Problem;

export function parseRecord(line: number, text: string): Found {
  try {
    return { line, record: JSON.parse(text) };
  } catch {
    // print(event) in Python, or an array written with one element a line.
    const record = parsePythonLiteral(text.trim().replace(/,$/, ""));
    return record === undefined
      ? { line, problem: `it is not valid JSON: ${excerpt(text)}` }
      : { line, record };
  }
}

export async function* readJsonLines(
  lines: AsyncIterable<(Line | Problem)[]>,
): AsyncGenerator<Found[]> {
  for await (const batch of lines) {
    const found: Found[] = [];
    for (const item of batch) {
      if ("problem" in item) found.push(item);
      else if (item.text.trim()) found.push(parseRecord(item.line, item.text));
    }
    yield found;
  }
}

/** The elements of JSON arrays, and objects that follow one another, however they are laid out. */
export async function* readJsonValues(
  text: AsyncIterable<string>,
): AsyncGenerator<Found[]> {
  const scanner = new ValueScanner();
  try {
    for await (const piece of withLineFeeds(text)) yield scanner.scan(piece);
    yield scanner.end();
  } catch (error) {
    if (!(error instanceof DamagedFileError)) throw error;
    yield [{ line: scanner.line, problem: error.reason }];
  }
}

/** Finds where values begin and end, so that a broken one costs only itself. */
class ValueScanner {
  line = 1;
  /** Spaces so far on this line; null once it has had anything else. */
  #indent: number | null = 0;
  #value: { line: number; indent: number | null; text: string | null } | null =
    null;
  #openArrays = 0;
  #depth = 0;
  #inString = false;
  #escaped = false;

  scan(piece: string): Found[] {
    const found: Found[] = [];
    let start = 0;
    for (let i = 0; i < piece.length; i++) {
      const char = piece.charAt(i);
      if (char === "\n") {
        // No JSON string spans lines, so a lost quote ends here.
        this.#inString = this.#escaped = false;
        if (this.#depth === 0) this.#finish(piece.slice(start, i), found);
        this.line++;
        this.#indent = 0;
      } else if (this.#inString) {
        if (this.#escaped) this.#escaped = false;
        else if (char === "\\") this.#escaped = true;
        else if (char === '"') this.#inString = false;
      } else if (char === " " || char === "\t" || char === "\ufeff") {
        if (this.#indent !== null) this.#indent++;
      } else {
        const indent = this.#indent;
        this.#indent = null;
        // An object indented like the unfinished one starts the next value.
        const isNext = this.#depth === 0
          ? "{,]".includes(char)
          : char === "{" && indent !== null && indent === this.#value?.indent;
        if (isNext) this.#finish(piece.slice(start, i), found);
        if (!this.#value) {
          if (char === "[") this.#openArrays++;
          if (char === "]") this.#openArrays--;
          if ("[],".includes(char)) continue;
          this.#value = { line: this.line, indent, text: "" };
          start = i;
        }
        if (char === '"') this.#inString = true;
        else if (char === "{") this.#depth++;
        else if (char === "}" && --this.#depth <= 0) {
          this.#finish(piece.slice(start, i + 1), found);
        }
      }
    }
    if (this.#value) {
      this.#value.text = extend(this.#value.text, piece.slice(start));
    }
    return found;
  }

  end(): Found[] {
    const found: Found[] = [];
    this.#finish("", found);
    if (found.length === 0 && this.#openArrays > 0) {
      found.push({
        line: this.line,
        problem: "the file ends before its array does",
      });
    }
    return found;
  }

  #finish(end: string, found: Found[]): void {
    if (!this.#value) return;
    const { line } = this.#value;
    const text = extend(this.#value.text, end);
    found.push(
      text === null ? { line, problem: TOO_LONG } : parseRecord(line, text),
    );
    this.#value = null;
    this.#depth = 0;
  }
}
