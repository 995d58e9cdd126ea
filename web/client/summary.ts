/** An edit's summary as Wikipedia shows it: without the markup of sections, links and templates. */
export function plainSummary(comment: string | null): string {
  return (comment ?? "")
    .replace(
      /\/\*(.{0,255}?)\*\/\s*/g,
      (_, section: string) => section.trim() && `${section.trim()}: `,
    )
    .replace(/\[\[(?:[^[\]|]*\|)*([^[\]|]*)\]\]/g, "$1")
    .replace(/\[https?:\/\/[^\s[\]]+ ([^[\]]+)\]/g, "$1")
    // A summary that quotes a new page is cut short, and leaves these unclosed.
    .replace(
      /\{\{|\}\}|\[\[|\]\]|'{2,}|<\/?(?:ref|br|small|sup|nowiki)\b[^<>]*>/g,
      "",
    )
    .replace(/\s+/g, " ").replace(/: $/, "").trim();
}
