import { Argument, type Command } from "commander";
import { QUESTION_NAMES } from "../../../signals/questions/names.ts";
import {
  lastMomentArgument,
  momentArgument,
  wholeNumberArgument,
} from "../../arguments.ts";
import { formatOption } from "../../options.ts";

export function addQuestionsCommand(program: Command): void {
  program.command("questions")
    .description("answer common questions, showing the SQL")
    .addArgument(
      new Argument("[question]", "by default, all").choices(QUESTION_NAMES),
    )
    .option("--wiki <wiki>", "for questions on edits, such as enwiki or de")
    .option("--country <code>", "for event-types and news-and-edits")
    .option("--bots", "count bots among the active editors")
    .option("--from <time>", "the period's start", momentArgument)
    .option(
      "--to <time>",
      "its last time or day; by default, the latest data stored",
      lastMomentArgument,
    )
    .option(
      "--limit <rows>",
      "the length of a ranking (default: 20)",
      wholeNumberArgument(1, 10_000),
    )
    .addOption(formatOption())
    .action(async (name, flags) =>
      (await import("./action.ts")).questions(name, flags)
    );
}
