export const STYLE = `
:root { --ink: #16212b; --muted: #566571; --rule: #dde2e6; --accent: #12627c; }
* { box-sizing: border-box; margin: 0; print-color-adjust: exact; }
body { max-width: 50rem; margin: 0 auto; padding: 2.5rem 1.25rem; color: var(--ink); background: #fff;
  font: 14px/1.5 Inter, system-ui, "Segoe UI", "Noto Sans", sans-serif; overflow-wrap: anywhere; }
h1 { font-size: 2.1em; line-height: 1.2; letter-spacing: -0.02em; }
h2 { font-size: 1.25em; margin: 1.8em 0 0.6em; padding-bottom: 0.25em; border-bottom: 1px solid var(--ink); }
h3 { font-size: 1em; margin: 1.2em 0 0.3em; }
h2, h3 { break-after: avoid; }
p { margin: 0.4em 0; }
a { color: var(--accent); }
.brand { color: var(--accent); font-weight: 600; }
.quiet, figcaption, dt, th { color: var(--muted); }
.notice { padding: 0.6em 1em; margin-bottom: 1.2em; color: #7a5000; background: #fdf3d9; font-weight: 600; }
.verdict { margin: 1.2em 0; padding: 0.8em 1.1em; background: #eef5f7; }
.verdict h2 { margin: 0; padding: 0; border: 0; }
.figures { display: flex; flex-wrap: wrap; gap: 0.6em 3em; }
.figures dd { font-size: 1.6em; font-weight: 600; line-height: 1.2; }
section dl { display: grid; grid-template-columns: 7em 1fr; gap: 0.4em 1em; }
.pair, article { display: grid; grid-template-columns: 1fr 1fr; gap: 0 1.4em; }
article { grid-template-columns: 1fr 17em; padding: 0.6em 0; border-bottom: 1px solid var(--rule); }
article h3 { margin: 0; }
article ul, article .quiet, figcaption, table { font-size: 0.88em; }
ul { padding-left: 1.2em; }
figure { margin: 0.6em 0; }
figure, tr, dl, .together { break-inside: avoid; }
.table { overflow-x: auto; margin: 0.5em 0 0.9em; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: break-word; }
th, td { padding: 0.3em 0.5em; text-align: left; border-bottom: 1px solid var(--rule); }
th { font-weight: 500; }
.number { text-align: right; white-space: nowrap; }
svg { display: block; width: 100%; overflow: visible; }
svg text { font-size: 10px; fill: var(--muted); }
.grid { stroke: var(--rule); }
.zero { stroke: var(--muted); }
.gap { fill: #566571; opacity: 0.16; }
.bars { fill: #2f8aa6; }
.band { fill: #2f8aa6; opacity: 0.2; }
.line { fill: none; stroke: #123c62; stroke-width: 1.3; stroke-linejoin: round; stroke-linecap: round; }
.alert-mark { fill: #a8402b; }
.estimate { fill: #fff; stroke: var(--accent); stroke-width: 1.3; }
.notable { fill: var(--accent); }
@media screen and (max-width: 36rem) { .pair, article { grid-template-columns: 1fr; } }
@media print { body { max-width: none; padding: 0; font-size: 9.5pt; } .table { overflow: visible; } }
@page { margin: 16mm;
  @bottom-right { content: "Editwire · " counter(page) " of " counter(pages); font: 8pt sans-serif; color: #566571; } }
`;

/** Marks every printed sheet, since sheets get separated. */
export const SIMULATED_STYLE =
  `@page { @top-center { content: "Simulated data"; font: bold 9pt sans-serif; color: #7a5000; } }`;
