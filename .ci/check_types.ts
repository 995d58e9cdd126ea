// Checks the source for import cycles and types. Tests and their support files carry no annotations.
import { findImportCycle } from "./import_cycles.ts";
import { sourceFiles } from "./source_files.ts";

// Fresh's entry imports from JSR, which a build may not be able to reach.
const files = sourceFiles().filter((path) => !path.startsWith("./web/fresh/"));

const cycle = findImportCycle(files);
if (cycle) {
  console.error(`These files import one another:\n  ${cycle.join("\n  ")}`);
  Deno.exit(1);
}

const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["check", "--quiet", ...files],
}).spawn().status;
Deno.exit(code);
