import type { ComponentChildren } from "preact";
import { cellText, type Row } from "../../shared/files/csv.ts";
import Downloads from "../islands/Downloads.tsx";
import { formatNumber } from "../client/format.ts";
import { Time } from "./Time.tsx";

export interface Column<Item> {
  /** The field shown, and its name in downloads. */
  key: keyof Item & string;
  label: string;
  /** Aligns right. Columns of numbers do so by themselves. */
  numeric?: boolean;
  /** Left out on a phone, but never from downloads. */
  optional?: boolean;
  render?(row: Item): ComponentChildren;
}

interface Props<Item> {
  /** Names the table for screen readers, and its downloads. */
  name: string;
  columns: Column<Item>[];
  rows: readonly Item[];
  /** What downloads hold, when that is more than the columns shown. */
  exported?: readonly object[];
  /** Shown in place of a table without rows. */
  empty?: ComponentChildren;
}

function Cell({ value }: { value: unknown }) {
  if (value === null || value === undefined) {
    return <span class="muted">–</span>;
  }
  if (value instanceof Date) return <Time at={value} />;
  if (typeof value === "number") return <>{formatNumber(value)}</>;
  if (typeof value === "boolean") return <>{value ? "Yes" : "No"}</>;
  return <bdi>{Array.isArray(value) ? value.join(", ") : cellText(value)}</bdi>;
}

export function DataTable<Item extends object>(
  { name, columns, rows, exported, empty = "Nothing to list." }: Props<Item>,
) {
  if (rows.length === 0) return <div class="empty">{empty}</div>;
  const classes = columns.map(({ key, numeric, optional }) =>
    [
      (numeric ?? rows.some((row) => typeof row[key] === "number")) && "number",
      optional && "optional",
    ].filter(Boolean).join(" ") || undefined
  );
  const saved = exported ??
    rows.map((row) =>
      Object.fromEntries(columns.map(({ key }) => [key, row[key] ?? null]))
    );
  return (
    <div class="data-table">
      <div class="scroller" role="group" aria-label={name} tabIndex={0}>
        <table>
          <caption class="unseen">{name}</caption>
          <thead>
            <tr>
              {columns.map(({ label }, i) => (
                <th key={i} scope="col" class={classes[i]}>{label}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, r) => (
              <tr key={r}>
                {columns.map(({ key, render }, i) => (
                  <td key={i} class={classes[i]}>
                    {render ? render(row) : <Cell value={row[key]} />}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div class="actions">
        <span>
          {formatNumber(rows.length)} {rows.length > 1 ? "rows" : "row"}
        </span>
        <Downloads
          name={name}
          rows={JSON.parse(JSON.stringify(saved)) as Row[]}
        />
      </div>
    </div>
  );
}
