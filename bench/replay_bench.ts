// `replay --offline` of real histories, against the first release. BENCH_FILES is a pattern of names.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder, spawnProgram } from "../testing/cli.ts";
import { testDatabase } from "../testing/database.ts";
import { realFile } from "../testing/real_data.ts";
import { type Figure, report } from "./report.ts";

const RELEASE = "3f7b396";
const TITLE = "replay --offline of real histories, with detection";
const HISTORIES = realFile("events");

/** Puts the release and its packages in `folder`. False if this checkout lacks the commit. */
async function unpackRelease(folder: string): Promise<boolean> {
  const { success } = await new Deno.Command("sh", {
    args: ["-c", `git archive ${RELEASE} | tar -xC "$0"`, folder],
    cwd: ROOT,
  }).output();
  if (!success || !existsSync(join(folder, "deno.json"))) return false;
  const install = await new Deno.Command(Deno.execPath(), {
    args: ["install", "--frozen", "--quiet"],
    cwd: folder,
  }).spawn().status;
  assert.ok(install.success, "Cannot install the release's packages");
  return true;
}

/** Edits a second, from the command's start on an empty store to its end. */
async function rateOf(root: string, files: string[]): Promise<number> {
  await using db = await testDatabase({ migrated: false });
  const run = (args: string[]) =>
    spawnProgram(
      [Deno.execPath(), "run", "-A", "cli/main.ts", "replay", ...args],
      root,
      { DATABASE_URL: db.url },
      { input: "" },
    ).ended;
  // So that compiling the source is not timed.
  await run(["--offline", "-"]);
  const started = performance.now();
  const { code, stdout, stderr } = await run(["--offline", ...files]);
  const seconds = (performance.now() - started) / 1000;
  assert.equal(code, 0, stderr);
  return Math.round(JSON.parse(stdout).stored / seconds);
}

async function figures(): Promise<Figure[]> {
  if (!existsSync(HISTORIES)) {
    return [{ measure: "Skipped", value: "../shared/data is absent" }];
  }
  const wanted = new RegExp(Deno.env.get("BENCH_FILES") ?? "");
  const files = [...Deno.readDirSync(HISTORIES)]
    .filter(({ name }) => name.endsWith(".csv.gz") && wanted.test(name))
    .map(({ name }) => join(HISTORIES, name)).sort();
  const now = { measure: "Edits/s", value: await rateOf(ROOT, files) };
  const measure = `The same at ${RELEASE}`;
  using folder = scratchFolder();
  if (!await unpackRelease(folder.path)) {
    return [now, { measure, value: "this checkout lacks that commit" }];
  }
  const released = await rateOf(folder.path, files);
  const ratio = now.value / released;
  return [now, { measure, value: released }, {
    measure: "Times as fast",
    value: ratio.toFixed(2),
    target: "2",
    met: ratio >= 2,
  }];
}

await report(TITLE, await figures());
