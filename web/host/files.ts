import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** The files below `folder`, as sorted relative paths with forward slashes. */
export function filesBelow(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    if (name.startsWith(".")) return [];
    if (!isDirectory) return [name];
    return filesBelow(join(folder, name)).map((path) => `${name}/${path}`);
  }).sort();
}

export interface LoadedModule<Exports> {
  /** The path within its folder, without extension. */
  name: string;
  path: string;
  exports: Exports;
}

/** Imports every module below `folder`, tests excepted. */
export function importFolder<Exports>(
  folder: string,
): Promise<LoadedModule<Exports>[]> {
  const files = filesBelow(folder).filter((f) => /(?<!_test)\.tsx?$/.test(f));
  return Promise.all(files.map(async (file) => {
    const path = join(folder, file);
    const exports: Exports = await import(pathToFileURL(path).href);
    return { name: file.replace(/\.tsx?$/, ""), path, exports };
  }));
}
