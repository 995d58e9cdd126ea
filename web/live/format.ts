// Fixed locale and zone: the server and the browser must write the same text.
const WHOLE = new Intl.NumberFormat("en");
const SHORT = new Intl.NumberFormat("en", { notation: "compact" });

export const formatCount = (count: number): string => WHOLE.format(count);
export const formatShort = (count: number): string => SHORT.format(count);

export function formatEdits(count: number): string {
  return `${formatCount(count)} ${count === 1 ? "edit" : "edits"}`;
}

export function formatChange(bytes: number): string {
  return `${bytes > 0 ? "+" : bytes < 0 ? "−" : ""}${
    formatCount(Math.abs(bytes))
  }`;
}

export const formatClock = (iso: string): string => iso.slice(11, 19);
export const formatMinute = (iso: string): string =>
  `${iso.slice(0, 10)} ${iso.slice(11, 16)}`;
