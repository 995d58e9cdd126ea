import { dirname, join, normalize } from "node:path";

const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*"(\.[^"]+\.tsx?)"/g;

/** A chain of imports that leads back to its first file, or null. Type imports count too. */
export function findImportCycle(
  files: string[],
  read: (path: string) => string = Deno.readTextFileSync,
): string[] | null {
  const cleared = new Set<string>();
  const visit = (file: string, chain: string[]): string[] | null => {
    if (cleared.has(file)) return null;
    if (chain.includes(file)) {
      return [...chain.slice(chain.indexOf(file)), file];
    }
    for (const [, target = ""] of read(file).matchAll(RELATIVE_IMPORT)) {
      const cycle = visit(join(dirname(file), target), [...chain, file]);
      if (cycle) return cycle;
    }
    cleared.add(file);
    return null;
  };
  for (const file of files) {
    const cycle = visit(normalize(file), []);
    if (cycle) return cycle;
  }
  return null;
}
