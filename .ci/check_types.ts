// Type-checks the source alone: tests and their support files carry no annotations.
import { sourceFiles } from "./source_files.ts";

const { code } = await new Deno.Command(Deno.execPath(), {
  args: ["check", "--quiet", ...sourceFiles()],
}).spawn().status;
Deno.exit(code);
