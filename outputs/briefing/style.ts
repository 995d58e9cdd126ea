/** For `BriefingBody`. Its colours have the names of the dashboard's theme. */
export const BRIEFING_STYLE = `
.briefing { max-width: 50rem; font-size: 0.9375rem; line-height: 1.5; overflow-wrap: anywhere; }
.briefing .summary { margin: 0.8em 0; font-size: 1.1em; }
.briefing .warning { margin: 0.8em 0; padding: 0.5em 0.9em; color: var(--caution); background: var(--caution-wash); font-weight: 600; }
.briefing h2 { margin: 1.5em 0 0.4em; padding-bottom: 0.2em; border-bottom: 1px solid var(--ink); font-size: 1.2em; break-after: avoid; }
.briefing h2 + p:not(:last-child) { break-after: avoid; }
.briefing h3 { font-size: 1em; font-weight: 600; }
.briefing h3 strong { color: var(--fault); }
.briefing article { padding: 0.6em 0; break-inside: avoid; }
.briefing article + article { border-top: 1px solid var(--rule); }
.briefing blockquote { margin: 0.3em 0; padding-inline-start: 0.8em; border-inline-start: 3px solid var(--edge); }
.briefing .aside { color: var(--muted); font-size: 0.87em; }
.briefing .footnote { margin-top: 2em; }
.briefing .table { margin: 0.3em 0 0.8em; break-inside: avoid; }
.briefing table { width: 100%; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
.briefing :is(th, td) { padding: 0.25em 0; border-bottom: 1px solid var(--rule); text-align: left; }
.briefing th { color: var(--muted); font-weight: 500; overflow-wrap: normal; }
.briefing .number { width: 16%; padding-left: 0.8em; text-align: right; }
.briefing td.number { white-space: nowrap; }
.briefing :is(h3, td) a { text-decoration: none; }
@media print { .briefing { max-width: none; font-size: 9.5pt; } }
@page { margin: 16mm;
  @bottom-right { content: "Editwire · " counter(page) " of " counter(pages); font: 8pt sans-serif; color: #556472; } }
`;

/** What surrounds it in a file of its own. */
export const DOCUMENT_STYLE = `
:root { --ink: #15202b; --muted: #556472; --rule: #dfe4e9; --edge: #b9c2cb; --accent: #0f5f8f;
  --caution: #735000; --caution-wash: #fcf4d9; --fault: #a1291c; }
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; }
body { max-width: 52.5rem; margin: 0 auto; padding: 2.5rem 1.25rem; color: var(--ink); background: #fff;
  font: 15px/1.5 Inter, system-ui, "Segoe UI", "Noto Sans", sans-serif; }
h1 { font-size: 2em; line-height: 1.2; letter-spacing: -0.02em; overflow-wrap: anywhere; }
a, .brand { color: var(--accent); }
.brand { font-weight: 600; }
@media print { body { max-width: none; padding: 0; font-size: 10pt; } }
`;

/** What surrounds it on the dashboard, of which only the briefing is printed, in light colours. */
export const DASHBOARD_STYLE = `
.page:has(.briefing) { max-width: 56rem; }
.panel > .briefing { margin: 0 auto; padding: 0.25rem var(--inset) 1.25rem; }
@media print {
  :root { color-scheme: light !important; }
  html, body { display: block; background: none; }
  .masthead, .notice, .colophon, .filters, .actions { display: none !important; }
  #content, .panel > .briefing { padding: 0; }
  .page:has(.briefing) { display: block; max-width: none; }
  .panel { border: 0; }
}
`;
