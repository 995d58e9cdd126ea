import type { Command } from "commander";
import { formatOption } from "../../options.ts";

export function addDoctorCommand(program: Command): void {
  program.command("doctor")
    .description("check settings and connections, and say how to fix them")
    .addOption(formatOption())
    .action(async (flags) => (await import("./action.ts")).doctor(flags));
}
