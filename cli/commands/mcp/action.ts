import { openAnalyst } from "../../../db/analyst/login.ts";
import { serveOnStdio } from "../../../outputs/mcp/stdio.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";

export async function mcp(): Promise<void> {
  const settings = settingsForCommand();
  const signal = shutdownSignal();
  await using analyst = await openAnalyst(settings);
  await serveOnStdio(analyst.url, signal);
}
