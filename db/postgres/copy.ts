import { Buffer } from "node:buffer";
import { finished } from "node:stream/promises";
import type { Queryable } from "./snapshot.ts";

export type Cell = string | number | boolean | string[] | null | undefined;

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
  if (!Array.isArray(cell)) return String(cell);
  if (cell.length === 0) return "{}";
  const items = cell.map((item) => `"${item.replace(/["\\]/g, "\\$&")}"`);
  return escaped(`{${items.join(",")}}`);
}

/** One row in COPY's text format. */
export function copyLine(cells: Cell[]): string {
  return `${cells.map(cellText).join("\t")}\n`;
}

/** Sends one whole COPY. `target` is SQL: a table, perhaps with its columns. */
export async function copyInto(
  sql: Queryable,
  target: string,
  lines: string[],
): Promise<void> {
  const data = Buffer.from(lines.join(""));
  const stream = await sql.unsafe(`copy ${target} from stdin`).writable();
  await finished(stream.end(data));
}
