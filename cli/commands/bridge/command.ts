import type { Command } from "commander";
import { sinceOption } from "../../options.ts";

export function addBridgeCommand(program: Command): void {
  program.command("bridge")
    .description("read the stream into Kafka")
    .addOption(sinceOption())
    .action(async (flags) => (await import("./action.ts")).bridge(flags));
}
