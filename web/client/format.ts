import type { StoredEdit } from "../../db/edits/reads.ts";

// Fixed locale and zone: the server and the browser must write the same text.
const WHOLE = new Intl.NumberFormat("en");
const SHORT = new Intl.NumberFormat("en", {
  notation: "compact",
  maximumSignificantDigits: 3,
});

export const formatCount = (count: number): string => WHOLE.format(count);
export const formatShort = (count: number): string => SHORT.format(count);

export function formatEdits(count: number): string {
  return `${formatCount(count)} ${count === 1 ? "edit" : "edits"}`;
}

/** An edit's change in size; null where its file gave no sizes, which is stored as no change. */
export function bytesChanged(
  { added, removed, old_len }: Pick<
    StoredEdit,
    "added" | "removed" | "old_len"
  >,
): number | null {
  return added - removed || (old_len === null ? null : 0);
}

export function formatChange(bytes: number | null): string {
  if (bytes === null) return "–";
  return `${bytes > 0 ? "+" : bytes < 0 ? "−" : ""}${
    formatCount(Math.abs(bytes))
  }`;
}

const SIGNIFICANT = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 3,
});
const PRECISE = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });

/** Three significant digits for a small number, and at most two decimals for a large one. */
export function formatNumber(value: number): string {
  return (Math.abs(value) < 10 ? SIGNIFICANT : PRECISE).format(value || 0)
    .replace("-", "−");
}

/** A fraction as a signed percentage: 0.012 is +1.20%. */
export function formatPercent(fraction: number, decimals = 2): string {
  const size = Math.abs(fraction * 100).toFixed(decimals);
  return `${Number(size) === 0 ? "" : fraction > 0 ? "+" : "−"}${size}%`;
}

/** A length of time in its largest sensible unit, such as `45 s`, `12 min`, `5 h` or `3 days`. */
export function formatDuration(ms: number): string {
  const seconds = Math.round(Math.abs(ms) / 1000);
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172_800) return `${Math.round(seconds / 3600)} h`;
  return `${Math.round(seconds / 86_400)} days`;
}
