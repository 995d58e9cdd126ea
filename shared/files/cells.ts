/** "open" when the text ends inside quotes; "broken" when its quotes make no sense. */
export type Cells = string[] | "open" | "broken";

/**
 * How a row treats a quote inside a cell: as `""`; as `\"`, like Spark; or
 * "loose", where a cell such as `"Weird Al" Yankovic` is taken as it stands.
 */
type Quoting = "doubled" | "backslash" | "loose";

/** The cells of one row. Unlike a stream parser, it can be tried again on the same text. */
export function splitCells(
  text: string,
  separator: string,
  quoting: Quoting,
): Cells {
  const escape = quoting === "backslash" ? "\\" : '"';
  if (!text.includes('"')) return text.split(separator);
  const cells: string[] = [];
  for (let start = 0; start <= text.length;) {
    const next = text.indexOf(separator, start);
    let end = next < 0 ? text.length : next;
    let cell = text.slice(start, end);
    const open = skipSpaces(text, start);
    if (text[open] === '"') {
      const close = closingQuote(text, open + 1, escape);
      if (close < 0) return "open";
      const after = skipSpaces(text, close + 1);
      const quoted = text.slice(open + 1, close);
      if (after === text.length || text[after] === separator) {
        cell = quoted.replaceAll(`${escape}"`, '"');
        end = after;
      } else if (quoting !== "loose" || close > end || quoted.includes("\n")) {
        return "broken";
      }
    }
    cells.push(cell);
    start = end + 1;
  }
  return cells;
}

function skipSpaces(text: string, from: number): number {
  while (text[from] === " ") from++;
  return from;
}

function closingQuote(text: string, from: number, escape: string): number {
  for (
    let at = text.indexOf('"', from);
    at >= 0;
    at = text.indexOf('"', at + 1)
  ) {
    if (escape === '"' && text[at + 1] === '"') at++;
    else if (escape === '"' || text[at - 1] !== escape) return at;
  }
  return -1;
}
