import { type Command, Option } from "commander";
import { formatOption } from "../../options.ts";

const commands = () => import("./action.ts");

function classOption(description: string): Option {
  return new Option("--class <id>", description)
    .argParser((id, earlier: string[] = []) => [...earlier, id]);
}

export function addTopicsCommand(program: Command): void {
  const topics = program.command("topics")
    .description("list and change the topics, and relabel stored edits");

  topics.command("list", { isDefault: true })
    .description("list the topics with their keywords")
    .addOption(formatOption())
    .action(async (flags) => (await commands()).list(flags));

  topics.command("add")
    .description("add keywords to a topic, creating it or switching it on")
    .argument("<key>", "the topic, such as energy")
    .argument("[word...]", "words or quoted phrases; commas also separate them")
    .option("--label <name>", "the name that pages show")
    .addOption(
      classOption(
        "a Wikidata item, class, occupation or industry, such as Q8486",
      ),
    )
    .addOption(formatOption())
    .action(async (key, words, flags) =>
      (await commands()).add(key, words, flags)
    );

  topics.command("remove")
    .description("remove keywords from a topic or, with none named, the topic")
    .argument("<key>", "the topic")
    .argument("[word...]", "the keywords to remove")
    .addOption(classOption("a Wikidata id to remove"))
    .addOption(formatOption())
    .action(async (key, words, flags) =>
      (await commands()).remove(key, words, flags)
    );

  topics.command("retag")
    .description("relabel the stored edits and correct their counts")
    .addOption(formatOption())
    .action(async (flags) => (await commands()).retagStore(flags));
}
