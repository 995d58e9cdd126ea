import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { sourceFiles } from "../.ci/source_files.ts";
import { editwireProgram } from "../cli/program.ts";
import config from "../deno.json" with { type: "json" };
import { SETTING_NAMES } from "../shared/settings/settings.ts";
import { ROOT } from "../testing/cli.ts";
import { statusOf } from "../testing/responses.ts";
import { testSite } from "../web/testing/site.ts";

const read = (path) => Deno.readTextFileSync(join(ROOT, path));
const namesIn = (folder) =>
  [...Deno.readDirSync(join(ROOT, folder))].map(({ name }) =>
    `${folder}/${name}`
  );

const PAGES = [
  "README.md",
  ...namesIn("docs").filter((p) => p.endsWith(".md")),
];

/** Each match in the manual, as its page and then its groups. */
function mentions(pattern) {
  const found = PAGES.flatMap((page) =>
    [...read(page).matchAll(pattern)].map(([, ...groups]) => [page, ...groups])
  );
  assert.ok(found.length > 0, `Nothing in the manual matches ${pattern}`);
  return found;
}

function assertAll(pattern, isSound) {
  assert.deepEqual(mentions(pattern).filter((found) => !isSound(...found)), []);
}

function anchorsOf(page) {
  return [...read(page).matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );
}

const flagsOf = (command) => command.options.flatMap((o) => [o.short, o.long]);
const withSubcommands = (
  command,
) => [command, ...command.commands.flatMap(withSubcommands)];

Deno.test("every link in the manual leads somewhere, and the README leads to every page", () => {
  assertAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g, (page, path, anchor) => {
    const target = path ? join(dirname(page), path) : page;
    return existsSync(join(ROOT, target)) &&
      (!anchor || anchorsOf(target).includes(anchor));
  });
  const unlisted = (page) => !read("README.md").includes(`(${page}`);
  assert.deepEqual(PAGES.slice(1).filter(unlisted), []);
});

Deno.test("the files that the manual names exist", () => {
  assertAll(
    /`(\.?[a-z2]+\/[\w/.]*(?:\.tsx?|\.txt|\.yml|\.css|\/))`/g,
    (_, path) => ["", "web"].some((base) => existsSync(join(ROOT, base, path))),
  );
});

Deno.test("the commands and flags in the manual exist, and every command is a task in it", () => {
  const program = editwireProgram();
  assertAll(/deno task (?:-q )?([a-z]+)([^`#|>\n]*)/g, (_, task, rest) => {
    if (!(task in config.tasks)) return false;
    const words = [task, ...rest.trim().split(/[\s[\]]+/)];
    const command = words.reduce(
      (parent, word) =>
        parent.commands.find((c) => c.name() === word) ?? parent,
      program,
    );
    return command === program ||
      words.filter((word) => /^--?[a-z]/.test(word))
        .every((flag) => flagsOf(command).includes(flag));
  });

  const ofNpm = ["--ignore-scripts", "--omit"];
  const flags = [
    ...withSubcommands(program).flatMap(flagsOf),
    "--help",
    ...ofNpm,
  ];
  assertAll(/`(--[a-z-]+)/g, (_, flag) => flags.includes(flag));

  for (const name of program.commands.map((command) => command.name())) {
    assert.ok(name in config.tasks, name);
    assert.ok(read("docs/commands.md").includes(`\`${name}`), name);
  }
});

Deno.test("the settings in the manual exist, and every setting is in it", () => {
  const benchmarks = namesIn("bench").filter((p) => p.endsWith(".ts")).map(read)
    .join();
  assertAll(
    /\b((?:EDITWIRE|KAFKA|PG|WIKI|WIKIDATA|BENCH)_[A-Z_]*[A-Z]|[A-Z_]+_(?:URL|RATE|PORT))\b/g,
    (_, name) =>
      SETTING_NAMES.includes(name) || name === "MAVEN_REPO_URL" ||
      benchmarks.includes(`"${name}"`),
  );
  const undocumented = (name) =>
    !read("docs/commands.md").includes(`\`${name}\``);
  assert.deepEqual(SETTING_NAMES.filter(undocumented), []);
});

Deno.test("the manual's tables exist, and its queries and requests are answered", async () => {
  await using site = await testSite();
  const names = await site.sql`
    select relname as name from pg_class union select attname from pg_attribute`;
  assertAll(
    /`((?:wm|market|gdelt|pageview)_[a-z_]+)`/g,
    (_, table) => names.some(({ name }) => name === table),
  );

  for (
    const [, query] of [
      ...mentions(/```sql\n(select[^`]+)/g),
      ...mentions(/ sql "(select[^"]+)"/g),
    ]
  ) await site.sql.unsafe(query);

  for (const [page, path] of mentions(/127\.0\.0\.1:8000(\/[^\s'"`]+)/g)) {
    assert.equal(await statusOf(site.get(path)), 200, `${page}: ${path}`);
  }
});

Deno.test("no message assumes that Editwire is run by deno task", () => {
  const assumes = (file) =>
    !file.endsWith("/command_prefix.ts") &&
    /^(?!\s*(\/\/|\/?\*)).*deno task/m.test(Deno.readTextFileSync(file));
  assert.deepEqual(sourceFiles(ROOT).filter(assumes), []);
});
