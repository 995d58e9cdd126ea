// @ts-types="@modelcontextprotocol/sdk/server/mcp"
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import type { CallToolResult } from "@modelcontextprotocol/sdk/types";
import { inAnalystSession } from "../../db/analyst/session.ts";
import { isSimulated } from "../../db/demo/simulated.ts";
import { describeError } from "../../shared/errors.ts";
import { hideSecrets } from "../../shared/telemetry/log.ts";
import { VERSION } from "../../shared/net/user_agent.ts";
import { QuestionError } from "../../signals/markets/question.ts";
import { toolError, toolResult, UNTRUSTED } from "./results.ts";
import type { Tool } from "./tool.ts";
import { TOOLS } from "./tools.ts";

const INSTRUCTIONS =
  `Editwire records Wikipedia's edits by country and topic, raises alerts on surges, and holds market prices and world news. Edits show attention, not facts. Use alerts, bulletins and trending for what is happening, correlation for any claim about markets, and schema then sql for the rest. ${UNTRUSTED}`;

async function call(
  url: string,
  tool: Tool,
  given: Record<string, unknown>,
  signal: AbortSignal,
): Promise<CallToolResult> {
  const { from, to } = given;
  if (from instanceof Date && to instanceof Date && from >= to) {
    return toolError("from must be earlier than to");
  }
  try {
    return await inAnalystSession(url, async (sql) => {
      const simulated = await isSimulated(sql);
      return toolResult(await tool.run(sql, given), simulated);
    }, { signal });
  } catch (error) {
    return toolError(
      error instanceof QuestionError
        ? `${error.parameter} ${error.problem}`
        : hideSecrets(describeError(error)),
    );
  }
}

/** The tools, over the analyst's login at `url`. `idle` resolves once the calls made so far are answered. */
export function analystServer(
  url: string,
): { server: McpServer; idle(): Promise<unknown> } {
  const server = new McpServer(
    { name: "editwire", version: VERSION },
    { instructions: INSTRUCTIONS },
  );
  // One call at a time, so that an eager assistant cannot crowd out the pipeline.
  let last: Promise<unknown> = Promise.resolve();
  for (const [name, tool] of Object.entries(TOOLS)) {
    server.registerTool(
      name,
      {
        description: tool.description,
        inputSchema: tool.input,
        annotations: { readOnlyHint: true, openWorldHint: false },
      },
      (given: Record<string, unknown>, { signal }: { signal: AbortSignal }) => {
        const result = last.then(() => call(url, tool, given, signal));
        last = result;
        return result;
      },
    );
  }
  return { server, idle: () => last };
}
