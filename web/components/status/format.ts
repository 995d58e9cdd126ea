import { formatDuration } from "../../client/format.ts";

const UNITS = ["bytes", "kB", "MB", "GB", "TB"];

export function formatBytes(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(4, Math.floor(Math.log10(rounded || 1) / 3));
  return `${Number((rounded / 1000 ** power).toPrecision(3))} ${UNITS[power]}`;
}

export function formatShare(part: number, whole: number): string {
  return whole > 0 ? `${(100 * part / whole).toFixed(1)}%` : "–";
}

/** By the server's clock, which the visitor's may not match. */
export function formatAge(at: string, now: string): string {
  return `${formatDuration(Math.max(0, Date.parse(now) - Date.parse(at)))} ago`;
}
