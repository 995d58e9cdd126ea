import { type Row, toCsv } from "../../shared/files/csv.ts";
import { MINUTE } from "../../shared/time/time.ts";

/**
 * Whether the page shows simulated data. The mark is on the document itself, so
 * that every export can see it.
 */
export const isSimulatedPage = (): boolean =>
  "simulated" in document.documentElement.dataset;

/** Hands the visitor a file made in the browser. */
export function saveFile(name: string, extension: string, content: Blob): void {
  const stem = `editwire ${isSimulatedPage() ? "simulated " : ""}${name}`
    .toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = `${stem.replace(/-$/, "")}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), MINUTE);
}

export function saveRows(
  name: string,
  format: "csv" | "json",
  rows: readonly Row[],
): void {
  const marked = isSimulatedPage()
    ? rows.map((row) => ({ ...row, notice: "Simulated" }))
    : rows;
  const columns = [...new Set(marked.flatMap(Object.keys))];
  // Without the byte order mark, Excel garbles titles in other scripts.
  const content = format === "csv"
    ? new Blob(["\uFEFF", toCsv(marked, columns)], { type: "text/csv" })
    : new Blob([JSON.stringify(marked, null, 1)], { type: "application/json" });
  saveFile(name, format, content);
}
