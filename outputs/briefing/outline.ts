// A briefing's words and tables, which HTML and Markdown both show.

/** Plain text, which may be a stranger's, or a link. */
export type Inline = string | { text: string; url: string };

export interface Item {
  title: Inline;
  /** Such as "Reverted". */
  mark?: string;
  /** When and where. */
  context: string;
  quote?: { text: string; language?: string };
  lines: Inline[][];
}

export interface Table {
  headings: string[];
  /** The first cell names the row, and the others hold numbers. */
  rows: [Inline, ...string[]][];
}

export type Block = { item: Item } | { table: Table } | { note: Inline[] };

export interface Outline {
  title: string;
  period: string;
  /** Says that the data is simulated. */
  notice: string | null;
  summary: string;
  sections: { title: string; blocks: Block[] }[];
  footnote: Inline[];
}
