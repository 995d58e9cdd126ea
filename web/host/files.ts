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

export interface ModuleFile<Exports> {
  /** The path within its folder, without extension. */
  name: string;
  path: string;
  load(): Promise<Exports>;
}

/** The modules below `folder`, tests excepted. Each is imported when it is first loaded. */
export function modulesBelow<Exports>(folder: string): ModuleFile<Exports>[] {
  const files = filesBelow(folder).filter((f) => /(?<!_test)\.tsx?$/.test(f));
  return files.map((file) => {
    const path = join(folder, file);
    let loading: Promise<Exports> | undefined;
    return {
      name: file.replace(/\.tsx?$/, ""),
      path,
      load: () => loading ??= import(pathToFileURL(path).href),
    };
  });
}
