const NOT_SOURCE =
  /^(\..*|node_modules|_fresh|bench|e2e|testing)$|_test\.tsx?$/;

/** Whether a path from the project's root is no test, benchmark or support for them. */
export function isSource(path: string): boolean {
  return !path.split("/").some((name) => NOT_SOURCE.test(name));
}

/** Every TypeScript source file below `folder`. */
export function sourceFiles(folder = "."): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    if (!isSource(name)) return [];
    const path = `${folder}/${name}`;
    if (isDirectory) return sourceFiles(path);
    return /\.tsx?$/.test(name) ? [path] : [];
  });
}
