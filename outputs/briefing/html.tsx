import type { JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { printable } from "../../shared/text/clean.ts";
import { Head } from "../report/head.tsx";
import { Table } from "../report/table.tsx";
import type { Block, Inline, Item, Outline } from "./outline.ts";
import { BRIEFING_STYLE, DOCUMENT_STYLE } from "./style.ts";

function inline(part: Inline): JSX.Element | string {
  if (typeof part === "string") return printable(part);
  return (
    <a href={part.url} rel="noreferrer">
      <bdi>{printable(part.text)}</bdi>
    </a>
  );
}

function Entry({ title, mark, context, quote, lines }: Item): JSX.Element {
  return (
    <article>
      <h3>{mark && <strong>{`${mark}: `}</strong>}{inline(title)}</h3>
      <p class="aside">{context}</p>
      {quote && (
        <blockquote dir="auto" lang={quote.language}>{quote.text}</blockquote>
      )}
      {lines.map((line, i) => <p key={i} class="aside">{line.map(inline)}</p>)}
    </article>
  );
}

function Part({ block }: { block: Block }): JSX.Element {
  if ("item" in block) return <Entry {...block.item} />;
  if ("note" in block) return <p class="aside">{block.note.map(inline)}</p>;
  const { headings, rows } = block.table;
  return (
    <Table
      headings={headings}
      rows={rows.map((row) => row.map(inline))}
    />
  );
}

/** All but the title and the period, for the file and for the dashboard. */
export function BriefingBody(
  { notice, summary, sections, footnote }: Outline,
): JSX.Element {
  return (
    <div class="briefing">
      {notice && <p class="warning">{notice}</p>}
      <p class="summary">{summary}</p>
      {sections.map(({ title, blocks }) => (
        <section key={title}>
          <h2>{title}</h2>
          {blocks.map((block, i) => <Part key={i} block={block} />)}
        </section>
      ))}
      <p class="aside footnote">{footnote.map(inline)}</p>
    </div>
  );
}

/** One HTML document that loads nothing and runs nothing. */
export function briefingHtml(outline: Outline): string {
  const { title, period, notice } = outline;
  const page = (
    <html lang="en">
      <Head
        title={`${title} · ${period}`}
        style={DOCUMENT_STYLE + BRIEFING_STYLE}
        simulated={Boolean(notice)}
      />
      <body>
        <header>
          <p class="brand">Editwire briefing</p>
          <h1>{title}</h1>
          <p>{period}</p>
        </header>
        <main>
          <BriefingBody {...outline} />
        </main>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToString(page)}\n`;
}
