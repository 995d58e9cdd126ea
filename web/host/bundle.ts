import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import {
  type FixedContent,
  fixedContent,
} from "../server/http/fixed_content.ts";
import type { Island } from "./islands.ts";

export interface Bundle {
  assets: Map<string, FixedContent>;
  /** The address of each island's script, by island name. */
  scripts: Map<string, string>;
}

const HYDRATE = fileURLToPath(new URL("hydrate.ts", import.meta.url));
const FOR_EVER = "public, max-age=31536000, immutable";

function entryPlugin(root: string, islands: Island[]): esbuild.Plugin {
  const sources = new Map(islands.map(({ name, path }) => [
    `island:${name}`,
    `import Island from ${JSON.stringify(path)};
    import { hydrateAll } from ${JSON.stringify(HYDRATE)};
    hydrateAll(${JSON.stringify(name)}, Island);`,
  ]));
  return {
    name: "island-entries",
    setup(build) {
      build.onResolve(
        { filter: /^island:/ },
        ({ path }) => ({ path, namespace: "entry" }),
      );
      build.onLoad(
        { filter: /^/, namespace: "entry" },
        ({ path }) => ({ contents: sources.get(path), resolveDir: root }),
      );
    },
  };
}

async function build(root: string, islands: Island[]): Promise<Bundle> {
  const { outputFiles, metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: islands.map(({ name }) => ({
      in: `island:${name}`,
      out: basename(name),
    })),
    plugins: [entryPlugin(root, islands)],
    entryNames: "[name]-[hash]",
    outdir: "_islands",
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
    tsconfigRaw: {},
    logLevel: "silent",
  }).finally(() => esbuild.stop());
  return {
    assets: new Map(outputFiles.map(({ path, text }) => [
      `/_islands/${basename(path)}`,
      fixedContent(text, "text/javascript; charset=utf-8", FOR_EVER),
    ])),
    scripts: new Map(
      Object.entries(metafile.outputs).flatMap(([path, { entryPoint }]) =>
        entryPoint
          ? [[entryPoint.replace(/^entry:island:/, ""), `/${path}`]]
          : []
      ),
    ),
  };
}

const bundles = new Map<string, Promise<Bundle>>();
let previous: Promise<unknown> = Promise.resolve();

/** Bundles in memory, once per process: one script for each island, and chunks for what they share. */
export function bundleIslands(
  root: string,
  islands: Island[],
): Promise<Bundle> {
  let bundle = bundles.get(root);
  if (!bundle) {
    const attempt = () => build(root, islands);
    // Builds take turns, since each stops esbuild's one child process. Ctrl-C
    // reaches that child too: trying again lets the caller shut down in order.
    bundle = previous.then(attempt).catch(attempt);
    previous = bundle.catch(() => {});
    bundles.set(root, bundle);
  }
  return bundle;
}
