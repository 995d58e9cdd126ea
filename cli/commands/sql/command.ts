import type { Command } from "commander";
import { formatOption } from "../../options.ts";

export function addSqlCommand(program: Command): void {
  program.command("sql")
    .description("run a read-only query")
    .argument("<query>", "one SQL statement")
    .addOption(formatOption())
    .action(async (query, flags) =>
      (await import("./action.ts")).sql(query, flags)
    );
}
