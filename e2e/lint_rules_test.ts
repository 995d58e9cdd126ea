import assert from "node:assert/strict";
import { join } from "node:path";
import { findImportCycle } from "../.ci/import_cycles.ts";
import plugin from "../.ci/lint_plugin.ts";
import { ROOT } from "../testing/cli.ts";

function faults(file, code) {
  return Deno.lint.runPlugin(plugin, join(ROOT, file), code).map(({ id }) =>
    id
  );
}

Deno.test("an import against the table is a fault, however it is written", () => {
  for (
    const [file, code] of [
      ["shared/a.ts", 'import "../db/connect.ts";'],
      ["shared/deep/a.ts", 'import type { Sql } from "../../db/connect.ts";'],
      ["bridge/a.ts", 'await import("../tagger/tagger.ts");'],
      ["bridge/a.ts", "await import(`../tagger/tagger.ts`);"],
      ["bridge/a.ts", "await import(`../${folder}/a.ts`);"],
      ["bridge/a.ts", 'type A = import("../tagger/a.ts").A;'],
      ["bridge/a.ts", 'import "file:///editwire/tagger/a.ts";'],
      ["web/a.tsx", 'export * from "../feeds/a.ts";'],
      ["simulator/a.ts", 'export { a } from "../db/a.ts";'],
      ["signals/a.ts", 'import "../outputs/a.ts";'],
      ["tagger/a.ts", 'import "../maintenance/a.ts";'],
      ["cli/a.ts", 'import "../testing/cli.ts";'],
      ["novel/a.ts", 'import "../shared/a.ts";'],
    ]
  ) assert.deepEqual(faults(file, code), ["editwire/import-table"], code);
});

Deno.test("imports within the table, and any in tests, pass", () => {
  assert.deepEqual(
    faults(
      "web/a.ts",
      'import "../signals/a.ts"; import "zod"; import "../package.json"; export const a = 1;',
    ),
    [],
  );
  assert.deepEqual(faults("shared/a_test.ts", 'import "../db/a.ts";'), []);
});

Deno.test("bare fetch is a fault on the server alone", () => {
  for (const code of ["fetch(a);", "globalThis.fetch(a);"]) {
    assert.deepEqual(faults("feeds/a.ts", code), ["editwire/no-bare-fetch"]);
  }
  assert.deepEqual(faults("feeds/a.ts", "cache.fetch(a); // fetch(a)"), []);
  for (
    const file of ["shared/net/http.ts", "web/islands/A.tsx", "simulator/a.ts"]
  ) {
    assert.deepEqual(faults(file, "fetch(a);"), []);
  }
});

Deno.test("an import cycle is named file by file, and a shared import is none", () => {
  const files = {
    "a.ts": 'import "./deep/b.ts"; import "./c.ts";',
    "deep/b.ts": 'import type { C } from "../c.ts";',
    "c.ts": "",
  };
  const find = () => findImportCycle(["./a.ts"], (path) => files[path]);
  assert.equal(find(), null);
  files["c.ts"] = 'await import("./deep/b.ts");';
  assert.deepEqual(find(), ["deep/b.ts", "c.ts", "deep/b.ts"]);
});
