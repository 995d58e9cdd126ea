import type { Command } from "commander";
import { formatOption } from "../../options.ts";

const commands = () => import("./action.ts");

export function addHooksCommand(program: Command): void {
  const hooks = program.command("hooks")
    .description("list the webhooks of EDITWIRE_WEBHOOKS, or send them a test");

  hooks.command("list", { isDefault: true })
    .description("show each hook's options, and none of its secrets")
    .addOption(formatOption())
    .action(async (flags) => (await commands()).list(flags));

  hooks.command("test")
    .description("send a test message, and say how it went")
    .argument("[name...]", "the hooks to try; by default all")
    .addOption(formatOption())
    .action(async (names, flags) => (await commands()).test(names, flags));
}
