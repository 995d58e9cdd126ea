import { OPAQUE_START, OpaqueEnds } from "./scan.ts";

const TOKEN = new RegExp(
  `${OPAQUE_START}|\\{\\{|\\}\\}|\\n(?:[ :]{0,5}\\{\\||[ ]{0,5}\\|\\}(?!\\}))?`,
  "gi",
);
const WRAPPED = /[\p{L}\p{N},\]] ?\n(?:\p{L}|\[\[[^:\]]{1,200}\]\])/uy;
const NOT_PROSE = /[*#:;=|!{ ]|\[\[[^\]|]{1,20}:/y;

/** Whether the line break at `at` falls within a sentence. */
function isWrapped(text: string, lineStart: number, at: number): boolean {
  WRAPPED.lastIndex = at - (text[at - 1] === " " ? 2 : 1);
  NOT_PROSE.lastIndex = lineStart;
  return WRAPPED.lastIndex >= 0 && WRAPPED.test(text) && !NOT_PROSE.test(text);
}

/**
 * A page as its paragraphs, list items and headings. A template or table that runs over several
 * lines stays in one block. One that is never closed swallows nothing.
 */
export function splitBlocks(text: string): string[] {
  const opaque = new OpaqueEnds(text);
  const breaks: number[] = [];
  // For each open template or table, the number of breaks before it.
  const templates: number[] = [];
  const tables: number[] = text.startsWith("{|") ? [0] : [];
  const close = (open: number[]): void => {
    breaks.length = Math.min(breaks.length, open.pop() ?? Infinity);
  };
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const [token] = match;
    if (token[0] === "<") TOKEN.lastIndex = opaque.find(match).end;
    else if (token === "{{") templates.push(breaks.length);
    else if (token === "}}") close(templates);
    else if (token.endsWith("|}")) close(tables);
    else if (!isWrapped(text, (breaks.at(-1) ?? -1) + 1, match.index)) {
      breaks.push(match.index);
      if (token.endsWith("{|")) tables.push(breaks.length);
    }
  }
  return [...breaks, text.length]
    .map((end, index) => text.slice((breaks[index - 1] ?? -1) + 1, end))
    .filter(Boolean);
}
