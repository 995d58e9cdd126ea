import type { Line } from "../../shared/files/lines.ts";
import { SEPARATORS, splitRows } from "./grid.ts";
import { dateRank } from "./headings.ts";
import { isNumber } from "./numbers.ts";
import { isDate } from "./stamps.ts";

const SAMPLE_LINES = 300;
const DATE_COLUMNS_TRIED = 30;

interface Layout {
  separator: string;
  column: number;
  /** The line of the first dated row. */
  start: number;
  score: number;
}

function layoutWith(sample: Line[], separator: string): Layout | undefined {
  const rows = splitRows(sample, separator).filter((row) => "cells" in row);
  const layouts: (Layout & { rank: number })[] = [];
  for (let column = 0; column < DATE_COLUMNS_TRIED; column++) {
    // A bare number is a date only under a heading that says so.
    let rank = -1;
    const dated = rows.map(({ cells }) => {
      const cell = cells[column] ?? "";
      if (isDate(cell, rank >= 0)) return true;
      if (rank < 0 && cell) rank = dateRank(cell);
      return false;
    });
    const valued = rows.map(({ cells }, i) =>
      dated[i] && cells.some((cell, at) => at !== column && isNumber(cell))
    );
    let first = valued.indexOf(true);
    while (dated[first - 1]) first--;
    const start = rows[first]?.line;
    if (start === undefined) continue;
    const score = valued.filter(Boolean).length;
    layouts.push({
      separator,
      column,
      start,
      score,
      rank: rank < 0 ? 999 : rank,
    });
  }
  const most = Math.max(...layouts.map(({ score }) => score));
  return layouts.filter(({ score }) => score > most / 2)
    .sort((a, b) => a.rank - b.rank)[0];
}

/** The separator and column that give the most rows a date and a number. */
export function findLayout(lines: Line[]): Layout | undefined {
  const sample = lines.slice(0, SAMPLE_LINES);
  let best: Layout | undefined;
  for (const separator of SEPARATORS) {
    if (separator === " " && best) break;
    if (!sample.some(({ text }) => text.includes(separator))) continue;
    const layout = layoutWith(sample, separator);
    if (layout && layout.score > (best?.score ?? 0)) best = layout;
  }
  return best;
}

/** How many cells a row has without the empty ones at its end. */
export function filled(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Of the lines above the data, the last that names the most known columns, or else the most columns. */
export function findHeader(
  above: string[][],
  column: number,
  isKnown: (heading: string) => boolean,
): string[] {
  const merit = (cells: string[]) => {
    const others = cells.filter((cell, i) => cell && i !== column);
    return others.length === 0 ? 0 : others.filter(isKnown).length * 1e6 +
      (dateRank(cells[column] ?? "") >= 0 ? 1e5 : 0) + others.length;
  };
  const header = above.reduce(
    (best, cells) => merit(cells) >= Math.max(merit(best), 1) ? cells : best,
    [],
  );
  // R writes no heading above its row names.
  const last = above.at(-1) ?? [];
  const isShifted = column > 0
    ? dateRank(header[column - 1] ?? "") >= 0 &&
      dateRank(header[column] ?? "") < 0
    : header === last && isKnown(header[0] ?? "");
  return isShifted ? ["", ...header] : header;
}
