import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startStream } from "../simulator/stream.ts";
import { ROOT, scratchFolder, spawnProgram } from "../testing/cli.ts";
import { anEvent } from "../testing/edits.ts";
import { eventually } from "../testing/eventually.ts";

async function run(cwd, program, ...args) {
  const { success, stdout, stderr } = await new Deno.Command(program, {
    args,
    cwd,
  }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout).trim();
}

/** A repository of the tree as it is now, committed or not. */
async function commitTree(folder) {
  const skipped = /[\\/](node_modules|\.git|_fresh|\.env)$/;
  cpSync(ROOT, folder, {
    recursive: true,
    filter: (path) => !skipped.test(path),
  });
  await run(folder, "git", "init", "--quiet");
  await run(folder, "git", "add", ".");
  await run(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.org",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "--quiet",
    "--message=Test",
  );
}

/** Installs `source`, and returns a function that starts the command where only Node is on the PATH. */
async function install(home, source, ...flags) {
  const [prefix, tools, empty] = ["prefix", "tools", "empty"].map((name) =>
    join(home, name)
  );
  for (const folder of [prefix, tools, empty]) {
    Deno.mkdirSync(folder, { recursive: true });
  }
  await run(
    home,
    "npm",
    "install",
    "--prefix",
    prefix,
    "--ignore-scripts",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    ...flags,
    source,
  );
  // Under `deno task`, a `node` on the PATH may be Deno's stand-in; npm knows the real one.
  const node = await run(
    home,
    "npm",
    "exec",
    "--call",
    "echo $npm_node_execpath",
  );
  Deno.symlinkSync(node, join(tools, "node"));
  const command = join(
    prefix,
    flags.includes("--global") ? "bin" : "node_modules/.bin",
    "editwire",
  );
  return (args, variables = {}) =>
    spawnProgram([command, ...args], empty, {
      PATH: tools,
      HOME: home,
      XDG_CACHE_HOME: "",
      DENO_DIR: join(home, "deno"),
      ...variables,
    });
}

async function assertServesEdits(app) {
  const address = await app.address();
  const page = await (await fetch(address)).text();
  const script = await fetch(
    address + /src="(\/_islands\/[^"]+)"/.exec(page)[1],
  );
  assert.ok(script.ok && (await script.text()).length > 0);
  await eventually(async () => {
    assert.ok(
      (await (await fetch(`${address}/api/edits`)).json()).length > 0,
      app.output.stderr,
    );
  }, 90_000);
}

async function assertWorks(home, editwire, stop) {
  const placed = (title, dt) => ({
    ...anEvent({ title, dt }),
    page_country_code: "JP",
  });
  const file = join(home, "events.jsonl");
  Deno.writeTextFileSync(file, JSON.stringify(placed("Tokyo")));
  await using stream = startStream({
    events: [placed("Osaka", new Date().toISOString())],
  });
  await using start = editwire(["start", "--since", "1h"], {
    WIKI_STREAM_URL: stream.url,
  });
  await using demo = editwire(["demo"]);
  await assertServesEdits(start);
  const replay = await editwire([
    "replay",
    file,
    "--offline",
    "--format",
    "json",
  ]).ended;
  assert.equal(replay.code, 0, replay.stderr);
  assert.equal(JSON.parse(replay.stdout).stored, 1);
  await assertServesEdits(demo);
  for (const { code, stderr } of await Promise.all([start, demo].map(stop))) {
    assert.equal(code, 0, stderr);
    assert.match(stderr, /Finishing the work in hand/);
  }
  const store = join(home, ".local/share/editwire/postgres");
  if (Deno.build.os === "linux") {
    assert.ok(existsSync(store) && !existsSync(join(store, "postmaster.pid")));
  }
  assert.deepEqual([...Deno.readDirSync(join(home, "empty"))], []);
  assert.ok(
    !existsSync(join(home, "deno/npm")) ||
      Deno.readDirSync(join(home, "deno/npm")).next().done,
    "Deno fetched packages of its own",
  );
}

Deno.test("the command works with only Node and no install scripts", async (t) => {
  using folder = scratchFolder();
  // Root's Postgres runs as another user, who would otherwise need a copy of the programs.
  Deno.chmodSync(folder.path, 0o755);
  const repository = join(folder.path, "repository");
  await commitTree(repository);

  await t.step(
    "from npm pack, installed globally, and drains on Ctrl-C",
    async () => {
      const [packed] = JSON.parse(
        await run(repository, "npm", "pack", "--json"),
      );
      assert.deepEqual(
        packed.files.filter(({ path }) => /_test\.|testing\//.test(path)),
        [],
      );
      const home = join(folder.path, "packed");
      const editwire = await install(
        home,
        join(repository, packed.filename),
        "--global",
      );
      await assertWorks(home, editwire, (app) => app.stop());
      await using web = editwire(["web"]);
      await assertServesEdits(web);
      const status = await (await fetch(`${await web.address()}/status`))
        .text();
      assert.match(status, /<code>editwire import/);
      assert.doesNotMatch(status, /deno task/);
    },
  );

  await t.step(
    "from git, installed in a project, and drains on SIGTERM",
    async () => {
      const home = join(folder.path, "cloned");
      const editwire = await install(home, `git+${pathToFileURL(repository)}`);
      await assertWorks(home, editwire, (app) => app.kill("SIGTERM"));
      assert.equal((await editwire(["replay"]).ended).code, 2);
    },
  );
});
