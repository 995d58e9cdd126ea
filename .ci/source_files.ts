const NOT_SOURCE = new Set([
  "node_modules",
  "_fresh",
  "bench",
  "e2e",
  "testing",
]);

/** Every TypeScript file below `folder` that is no test, benchmark or support for them. */
export function sourceFiles(folder = "."): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    if (name.startsWith(".") || NOT_SOURCE.has(name)) return [];
    const path = `${folder}/${name}`;
    if (isDirectory) return sourceFiles(path);
    return /(?<!_test)\.tsx?$/.test(name) ? [path] : [];
  });
}
