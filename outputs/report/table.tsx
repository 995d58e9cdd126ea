import type { ComponentChildren, JSX } from "preact";

interface TableProps {
  headings: string[];
  /** How many columns at the left hold text. The others hold numbers. */
  textColumns?: number;
  rows: ComponentChildren[][];
}

export function Table(
  { headings, textColumns = 1, rows }: TableProps,
): JSX.Element {
  const kind = (column: number) => column < textColumns ? undefined : "number";
  return (
    <div class="table">
      <table>
        <thead>
          <tr>
            {headings.map((text, i) => (
              <th key={i} scope="col" class={kind(i)}>{text}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, i) => <td key={i} class={kind(i)}>{cell}</td>)}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
