export type Row = Record<string, unknown>;

/** A value as it reads in a table or a CSV cell. */
export function cellText(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (value instanceof Date) return value.toJSON() ?? "";
  if (Array.isArray(value) && value.every((v) => typeof v !== "object")) {
    return value.join(",");
  }
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

function csvCell(value: unknown): string {
  const text = cellText(value);
  // A spreadsheet would run a title such as "=1+1" as a formula.
  const inert = typeof value !== "number" && /^\s*[=+\-@]|^[\t\r]/.test(text)
    ? `'${text}`
    : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** One line of RFC 4180 CSV, in which no cell can act as a spreadsheet formula. */
export function csvLine(values: readonly unknown[]): string {
  return `${values.map(csvCell).join(",")}\n`;
}

/** Rows under a header. Pass `columns` to get the header even without rows. */
export function toCsv(
  rows: readonly object[],
  columns: readonly string[] = Object.keys(rows[0] ?? {}),
): string {
  if (columns.length === 0) return "";
  const lines = rows.map((row) => csvLine(columns.map((c) => (row as Row)[c])));
  return csvLine(columns) + lines.join("");
}
