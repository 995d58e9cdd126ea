// Builds the app with Fresh into `_fresh/`. Only this folder needs JSR.
// deno-lint-ignore-file no-import-prefix
import { Builder } from "jsr:@fresh/core@2.3.3/dev";

const ROOT = new URL("../../", import.meta.url);

await new Builder({
  root: ROOT.href,
  serverEntry: "web/fresh/main.ts",
  routeDir: "web/routes",
  islandDir: "web/islands",
  staticDir: "web/static",
  target: "es2022",
}).build();

// Fresh expects a `fresh` entry in deno.json, which would make every install depend on JSR.
for (const name of ["server.js", "snapshot.js"]) {
  const file = new URL(`_fresh/${name}`, ROOT);
  const code = await Deno.readTextFile(file);
  await Deno.writeTextFile(
    file,
    code.replace('"fresh/internal"', '"jsr:@fresh/core@2.3.3/internal"'),
  );
}
