import { Command } from "commander";
import { VERSION } from "../shared/net/user_agent.ts";
import { addAnalysisCommands } from "./program/analysis.ts";
import { addDumpCommands } from "./program/dumps.ts";
import { addMarketCommands } from "./program/markets.ts";
import { addNewsCommands } from "./program/news.ts";
import { addOperationCommands } from "./program/operations.ts";
import { addPageviewCommands } from "./program/pageviews.ts";
import { addPipelineCommands } from "./program/pipeline.ts";
import { addQuestionCommands } from "./program/questions.ts";
import { addTopicCommands } from "./program/topics.ts";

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
