import { CommanderError } from "commander";
import { reportFailure } from "./failure.ts";
import { editwireProgram } from "./program.ts";

async function main(): Promise<number> {
  try {
    await editwireProgram().parseAsync(Deno.args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    // The program reading our output, such as `head`, has closed it. That is no failure.
    if (error instanceof Deno.errors.BrokenPipe) return 0;
    return reportFailure(error);
  }
}

Deno.exit(await main());
