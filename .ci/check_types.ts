// Type-checks the source alone: tests and their support files carry no annotations.
import { sourceFiles } from "./source_files.ts";

// Fresh's entry imports from JSR, which a build may not be able to reach.
const files = sourceFiles().filter((path) => !path.startsWith("./web/fresh/"));

const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["check", "--quiet", ...files],
}).spawn().status;
Deno.exit(code);
