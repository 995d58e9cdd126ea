import { Command } from "commander";
import { VERSION } from "../shared/net/user_agent.ts";
import { addBackupCommand } from "./commands/backup/command.ts";
import { addBridgeCommand } from "./commands/bridge/command.ts";
import { addBriefingCommand } from "./commands/briefing/command.ts";
import { addBulletinsCommand } from "./commands/bulletins/command.ts";
import { addCorrelateCommand } from "./commands/correlate/command.ts";
import { addDemoCommand } from "./commands/demo/command.ts";
import { addDoctorCommand } from "./commands/doctor/command.ts";
import { addFeedsCommand } from "./commands/feeds/command.ts";
import { addForgetCommand } from "./commands/forget/command.ts";
import { addHooksCommand } from "./commands/hooks/command.ts";
import { addImportDumpsCommand } from "./commands/import/dumps/command.ts";
import { addImportGdeltCommand } from "./commands/import/gdelt/command.ts";
import { addImportPageviewsCommand } from "./commands/import/pageviews/command.ts";
import { addImportPricesCommand } from "./commands/import/prices/command.ts";
import { addMarketsCommand } from "./commands/markets/command.ts";
import { addMcpCommand } from "./commands/mcp/command.ts";
import { addNewsCommand } from "./commands/news/command.ts";
import { addOriginsCommand } from "./commands/origins/command.ts";
import { addQuestionsCommand } from "./commands/questions/command.ts";
import { addReplayCommand } from "./commands/replay/command.ts";
import { addReportCommand } from "./commands/report/command.ts";
import { addRestoreCommand } from "./commands/restore/command.ts";
import { addSqlCommand } from "./commands/sql/command.ts";
import { addStaleCommand } from "./commands/stale/command.ts";
import { addStartCommand } from "./commands/start/command.ts";
import { addTaggerCommand } from "./commands/tagger/command.ts";
import { addTopCommand } from "./commands/top/command.ts";
import { addTopicsCommand } from "./commands/topics/command.ts";
import { addWatchCommand } from "./commands/watch/command.ts";
import { addWebCommand } from "./commands/web/command.ts";

/** The whole command line. A command's code is loaded only when it runs, so that none pays for the others. */
export function editwireProgram(): Command {
  const program = new Command("editwire")
    .description(
      "Where on Earth, and on what topic, Wikipedia is suddenly being rewritten.",
    )
    .version(VERSION)
    .exitOverride();

  addStartCommand(program);
  addDemoCommand(program);
  addReplayCommand(program);
  addBridgeCommand(program);
  addTaggerCommand(program);
  addFeedsCommand(program);
  addWebCommand(program);
  addWatchCommand(program);
  addBulletinsCommand(program);
  addBriefingCommand(program);
  addHooksCommand(program);
  addSqlCommand(program);
  addTopicsCommand(program);
  addImportPricesCommand(program);
  addMarketsCommand(program);
  addImportGdeltCommand(program);
  addNewsCommand(program);
  addImportPageviewsCommand(program);
  addTopCommand(program);
  addImportDumpsCommand(program);
  addStaleCommand(program);
  addOriginsCommand(program);
  addCorrelateCommand(program);
  addReportCommand(program);
  addQuestionsCommand(program);
  addMcpCommand(program);
  addDoctorCommand(program);
  addForgetCommand(program);
  addBackupCommand(program);
  addRestoreCommand(program);
  return program;
}
