import { Command, CommanderError } from "commander";
import { describeError, UsageError } from "../shared/errors.ts";
import { hideSecrets } from "../shared/log.ts";
import { printable } from "../shared/text.ts";
import { VERSION } from "../shared/user_agent.ts";
import { addAnalysisCommands } from "./program/analysis.ts";
import { addDumpCommands } from "./program/dumps.ts";
import { addMarketCommands } from "./program/markets.ts";
import { addNewsCommands } from "./program/news.ts";
import { addPageviewCommands } from "./program/pageviews.ts";
import { addOperationCommands } from "./program/operations.ts";
import { addPipelineCommands } from "./program/pipeline.ts";
import { addQuestionCommands } from "./program/questions.ts";
import { addTopicCommands } from "./program/topics.ts";

const program = new Command("editwire")
  .description(
    "Where on Earth, and on what topic, Wikipedia is suddenly being rewritten.",
  )
  .version(VERSION)
  .exitOverride();

// Each of these loads its command's code only when it runs, so that none pays for the others.
addPipelineCommands(program);
addTopicCommands(program);
addMarketCommands(program);
addNewsCommands(program);
addPageviewCommands(program);
addDumpCommands(program);
addAnalysisCommands(program);
addQuestionCommands(program);
addOperationCommands(program);

async function main(): Promise<number> {
  try {
    await program.parseAsync(Deno.args, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    // Whoever was reading our output, such as `head`, has had enough.
    if (error instanceof Deno.errors.BrokenPipe) return 0;
    for (const line of hideSecrets(describeError(error)).split("\n")) {
      console.error("error: %s", printable(line));
    }
    return error instanceof UsageError ? 2 : 1;
  }
}

Deno.exit(await main());
