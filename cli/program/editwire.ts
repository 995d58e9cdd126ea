import { Command } from "commander";
import { VERSION } from "../../shared/net/user_agent.ts";
import { addAnalysisCommands } from "./analysis.ts";
import { addDumpCommands } from "./dumps.ts";
import { addMarketCommands } from "./markets.ts";
import { addNewsCommands } from "./news.ts";
import { addOperationCommands } from "./operations.ts";
import { addPageviewCommands } from "./pageviews.ts";
import { addPipelineCommands } from "./pipeline.ts";
import { addQuestionCommands } from "./questions.ts";
import { addTopicCommands } from "./topics.ts";

/** The whole command line. A command's code is loaded only when it runs, so that none pays for the others. */
export function editwireProgram(): Command {
  const program = new Command("editwire")
    .description(
      "Where on Earth, and on what topic, Wikipedia is suddenly being rewritten.",
    )
    .version(VERSION)
    .exitOverride();

  addPipelineCommands(program);
  addTopicCommands(program);
  addMarketCommands(program);
  addNewsCommands(program);
  addPageviewCommands(program);
  addDumpCommands(program);
  addAnalysisCommands(program);
  addQuestionCommands(program);
  addOperationCommands(program);
  return program;
}
