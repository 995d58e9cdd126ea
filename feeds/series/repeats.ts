import { FileError, type Problem } from "../../shared/files/errors.ts";

export interface Entry {
  line: number;
  ts: Date;
  value: number;
}

/**
 * The entries of one series, oldest first and one for each time. The later line wins, as a
 * correction; but when many disagree, the file holds several series and is refused.
 */
export function withoutRepeats<T extends Entry>(
  path: string,
  entries: T[],
  onRepeat: (problem: Problem) => void,
): T[] {
  const kept = new Map<number, T>();
  const conflicts: [T, T][] = [];
  for (const entry of entries) {
    const earlier = kept.get(entry.ts.getTime());
    kept.set(entry.ts.getTime(), entry);
    if (!earlier) continue;
    const differs = earlier.value !== entry.value;
    if (differs) conflicts.push([earlier, entry]);
    onRepeat({
      line: earlier.line,
      problem: `line ${entry.line} has the same date${
        differs ? " and another value, which is kept" : ""
      }`,
    });
  }
  const [first] = conflicts;
  if (first && conflicts.length > Math.max(1, kept.size / 20)) {
    throw new FileError(
      path,
      `${conflicts.length} rows repeat a date with another value, as lines ${
        first[0].line
      } and ${
        first[1].line
      } do; if it holds several series, head the column that names them "symbol" or "name"`,
    );
  }
  return [...kept.values()].sort((a, b) => a.ts.getTime() - b.ts.getTime());
}
