const MOST_ROWS = 400;

export interface Table {
  columns: string[];
  /** How many rows there are. */
  length: number;
  row(index: number): string[];
  /** What the chart shows besides its values, such as gaps and alerts. */
  notes?: string[];
}

/** A chart's figures, for a browser without script. Only the server renders them. */
export function FiguresTable(
  { title, table }: { title: string; table(): Table },
) {
  if (typeof document !== "undefined") return <noscript />;
  const { columns, length, row, notes = [] } = table();
  const first = Math.max(0, length - MOST_ROWS);
  return (
    <noscript>
      <div
        class="scroller figures-table"
        role="group"
        aria-label={title}
        tabIndex={0}
      >
        <table>
          <thead>
            <tr>
              {columns.map((name, i) => <th key={i} scope="col">{name}</th>)}
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: length - first }, (_, r) => (
              <tr key={r}>
                {row(first + r).map((text, i) => <td key={i}>{text}</td>)}
              </tr>
            ))}
          </tbody>
        </table>
        {first > 0 && <p class="note">The last {MOST_ROWS} of {length} rows.
        </p>}
        {notes.map((note, i) => <p key={i} class="note">{note}</p>)}
      </div>
    </noscript>
  );
}
