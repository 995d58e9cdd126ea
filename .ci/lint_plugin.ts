/// <reference lib="deno.unstable" />
// Lint rules for the shape of the project. They leave tests and benchmarks alone.
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isSource } from "./source_files.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

const PIPELINE = ["shared", "db"];
const LIBRARIES: Record<string, string[]> = {
  shared: [],
  db: ["shared"],
  bridge: PIPELINE,
  tagger: PIPELINE,
  signals: PIPELINE,
  feeds: PIPELINE,
  dumps: PIPELINE,
  outputs: [...PIPELINE, "signals"],
  maintenance: [...PIPELINE, "signals"],
  web: [...PIPELINE, "signals", "outputs"],
  simulator: ["shared"],
};

/** What each folder may import, besides itself. */
const MAY_IMPORT: Record<string, string[]> = {
  ...LIBRARIES,
  cli: Object.keys(LIBRARIES),
};

/** It imports whatever files it finds in web/. */
const ROUTE_LOADER = "web/host/files.ts";

/** The wrapper itself, the simulator, and code that runs in browsers. */
const MAY_FETCH =
  /^(shared\/net\/http\.ts$|simulator\/|web\/(islands|client|charts|static)\/)/;

function projectPath(path: string): string {
  return relative(ROOT, resolve(path)).replaceAll(sep, "/");
}

/** Null for one that is computed. */
function specifierOf(node: Deno.lint.Node): string | null {
  if (node.type === "Literal") return String(node.value);
  if (node.type === "TSLiteralType") return specifierOf(node.literal);
  return node.type === "TemplateLiteral" && node.expressions.length === 0
    ? node.quasis[0]?.cooked ?? null
    : null;
}

function importFault(file: string, specifier: string | null): string | null {
  if (specifier === null || /^(\/|file:)/.test(specifier)) {
    return file === ROUTE_LOADER
      ? null
      : "Import by a fixed, relative path, so that the table can be checked";
  }
  if (!specifier.startsWith(".")) return null;
  const target = projectPath(join(ROOT, dirname(file), specifier));
  if (!target.includes("/") && target.endsWith(".json")) return null;
  if (!isSource(target)) {
    return `Source may not import ${target}, which is for tests`;
  }
  const [from = "", to = ""] = [file, target].map((path) => path.split("/")[0]);
  const allowed = MAY_IMPORT[from];
  if (from === to || allowed?.includes(to)) return null;
  return allowed
    ? `${from}/ may not import ${to}/; it may import ${
      allowed.join(", ") || "nothing of ours"
    }`
    : `${from} is not in the import table of .ci/lint_plugin.ts`;
}

const importTable: Deno.lint.Rule = {
  create(context) {
    const file = projectPath(context.filename);
    if (!isSource(file)) return {};
    const check = ({ source }: { source?: Deno.lint.Node | null }) => {
      if (!source) return;
      const message = importFault(file, specifierOf(source));
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      TSImportType: ({ argument }) => check({ source: argument }),
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

const noBareFetch: Deno.lint.Rule = {
  create(context) {
    const file = projectPath(context.filename);
    if (!isSource(file) || MAY_FETCH.test(file)) return {};
    return {
      CallExpression({ callee }) {
        if (
          !/^((globalThis|self)\.)?fetch$/.test(
            context.sourceCode.getText(callee),
          )
        ) return;
        context.report({
          node: callee,
          message:
            "Deno loses a response body's abort signal after garbage collection",
          hint: "Use abortableFetch from shared/net/http.ts.",
        });
      },
    };
  },
};

export default {
  name: "editwire",
  rules: { "import-table": importTable, "no-bare-fetch": noBareFetch },
} satisfies Deno.lint.Plugin;
