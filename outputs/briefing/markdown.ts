import { printable } from "../../shared/text/clean.ts";
import type { Block, Inline, Item, Outline, Table } from "./outline.ts";

/** Strangers' text, which can then format, link and embed nothing. */
function escaped(text: string): string {
  return printable(text).replaceAll("<", "&lt;")
    .replaceAll(
      /[\\`*_[\]>|~#$]|&(?!lt;)(?=#?\w+;)|:(?=\/\/)|(?<=\bwww)\./g,
      "\\$&",
    );
}

function inline(part: Inline): string {
  if (typeof part === "string") return escaped(part);
  const url = part.url.replaceAll(
    /[()<>|\\ ]/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `[${escaped(part.text)}](${url})`;
}

/** A line that starts with a dash or a number would become a list. */
const line = (parts: Inline[]): string =>
  parts.map(inline).join("").trim().replace(
    /(?<=^\d+)[.)](?= )|^[-+=]/,
    "\\$&",
  );

function item({ title, mark, context, quote, lines }: Item): string[] {
  return [
    `### ${mark ? `${mark}: ` : ""}${inline(title)}`,
    line([context]),
    ...quote ? [`> ${line([quote.text])}`] : [],
    ...lines.map(line),
  ];
}

function table({ headings, rows }: Table): string {
  const row = (cells: string[]) => `| ${cells.join(" | ")} |`;
  return [
    row(headings),
    row(headings.map((_, column) => column === 0 ? "---" : "--:")),
    ...rows.map((cells) => row(cells.map(inline))),
  ].join("\n");
}

function block(block: Block): string[] {
  if ("item" in block) return item(block.item);
  return ["table" in block ? table(block.table) : line(block.note)];
}

export function briefingMarkdown(outline: Outline): string {
  const { title, period, notice, summary, sections, footnote } = outline;
  return [
    `# Briefing: ${escaped(title)}`,
    ...notice ? [`**${notice}**`] : [],
    period,
    line([summary]),
    ...sections.flatMap((
      { title, blocks },
    ) => [`## ${title}`, ...blocks.flatMap(block)]),
    "---",
    `${line(footnote)}\n`,
  ].join("\n\n");
}
