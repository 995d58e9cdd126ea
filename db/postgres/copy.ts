import { Buffer } from "node:buffer";
import { finished } from "node:stream/promises";
import type { Queryable } from "./snapshot.ts";

/** A JSON value as its text, which costs the garbage collector far less than its objects while it waits. */
export class JsonText {
  readonly text: string;

  constructor(value: unknown) {
    this.text = JSON.stringify(value);
  }

  toJSON(): unknown {
    return JSON.parse(this.text);
  }
}

export type Cell =
  | string
  | number
  | boolean
  | string[]
  | JsonText
  | null
  | undefined;

const SPECIAL = /[\\\t\n\r\0]/;
const EVERY_SPECIAL = new RegExp(SPECIAL, "g");
const ESCAPES: Record<string, string> = {
  "\\": "\\\\",
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  "\0": "",
};

function escaped(text: string): string {
  return SPECIAL.test(text)
    ? text.replace(EVERY_SPECIAL, (mark) => ESCAPES[mark] ?? "")
    : text;
}

function cellText(cell: Cell): string {
  if (typeof cell === "string") return escaped(cell);
  if (cell === null || cell === undefined) return "\\N";
  if (cell instanceof JsonText) return escaped(cell.text);
  if (!Array.isArray(cell)) return String(cell);
  if (cell.length === 0) return "{}";
  const items = cell.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`);
  return escaped(`{${items.join(",")}}`);
}

/** Rows in COPY's text format. They are kept as bytes, outside the JavaScript heap. */
export class CopyData {
  #bytes = Buffer.allocUnsafe(4096);
  /** Where each row ends. */
  #ends: number[] = [];

  get byteLength(): number {
    return this.#ends.at(-1) ?? 0;
  }

  add(cells: Cell[]): void {
    const line = `${cells.map(cellText).join("\t")}\n`;
    const start = this.byteLength;
    // UTF-8 takes up to three bytes a character.
    const most = start + 3 * line.length;
    if (most > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(2 * most);
      this.#bytes.copy(larger, 0, 0, start);
      this.#bytes = larger;
    }
    this.#ends.push(start + this.#bytes.write(line, start));
  }

  /** All rows, or only those that are true in `wanted`. */
  bytes(wanted?: boolean[]): Uint8Array {
    if (!wanted?.includes(false)) {
      return this.#bytes.subarray(0, this.byteLength);
    }
    return Buffer.concat(
      this.#ends.flatMap((end, row) =>
        wanted[row] ? [this.#bytes.subarray(this.#ends[row - 1] ?? 0, end)] : []
      ),
    );
  }
}

/** Sends one whole COPY. `target` is SQL: a table, perhaps with its columns. */
export async function copyInto(
  sql: Queryable,
  target: string,
  data: Uint8Array,
): Promise<void> {
  const stream = await sql.unsafe(`copy ${target} from stdin`).writable();
  await finished(stream.end(data));
}
