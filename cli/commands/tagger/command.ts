import type { Command } from "commander";

export function addTaggerCommand(program: Command): void {
  program.command("tagger")
    .description("store the edits in Kafka, with their topics")
    .action(async () => (await import("./action.ts")).tagger());
}
