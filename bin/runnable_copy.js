import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import envPaths from "env-paths";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

function readJson(name) {
  return JSON.parse(fs.readFileSync(join(PACKAGE, name), "utf8"));
}

function filesBelow(folder) {
  return fs.readdirSync(join(PACKAGE, folder), { withFileTypes: true })
    .filter(({ name }) => name !== "node_modules" && !name.startsWith("."))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesBelow(path) : [path];
    }).sort();
}

/** Each dependency's folder, wherever the package manager put it. */
function dependencyFolders() {
  const { resolve } = createRequire(import.meta.url);
  return Object.keys(readJson("package.json").dependencies).map((name) => {
    const folder = resolve.paths(name).map((parent) => join(parent, name)).find(
      fs.existsSync,
    );
    if (!folder) throw new Error(`${name} is not installed`);
    return [name, fs.realpathSync(folder)];
  });
}

function build(folder, files, dependencies) {
  const place = (path) => {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  };
  for (const [path, content] of files) fs.writeFileSync(place(path), content);
  for (const [name, target] of dependencies) {
    fs.symlinkSync(target, place(join("node_modules", name)), "junction");
  }
  // npm has installed everything, so Deno is to fetch nothing.
  const config = {
    ...readJson("deno.json"),
    nodeModulesDir: "manual",
    lock: false,
    allowScripts: undefined,
  };
  fs.writeFileSync(place("deno.json"), JSON.stringify(config));
}

/**
 * Deno refuses TypeScript under node_modules, so the sources run from a copy in the user's
 * cache, linked to the installed dependencies. The copy is named after a hash of its content,
 * so an upgrade gets a new one.
 */
export function runnableCopy() {
  const files = filesBelow(".").map((
    path,
  ) => [path, fs.readFileSync(join(PACKAGE, path))]);
  const dependencies = dependencyFolders();
  const hash = createHash("sha256").update(JSON.stringify(dependencies));
  for (const [path, content] of files) hash.update(path).update(content);
  const { cache } = envPaths("editwire", { suffix: "" });
  const copy = join(cache, `app-${hash.digest("hex").slice(0, 16)}`);
  if (fs.existsSync(copy)) return copy;

  fs.mkdirSync(cache, { recursive: true });
  // Made under another name, so that a command started at the same moment never sees half of it.
  const draft = fs.mkdtempSync(join(cache, "draft-"));
  try {
    build(draft, files, dependencies);
    fs.renameSync(draft, copy);
  } catch (error) {
    fs.rmSync(draft, { recursive: true, force: true });
    if (!fs.existsSync(copy)) throw error;
  }
  return copy;
}
