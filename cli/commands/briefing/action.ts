import { openStore } from "../../../db/postgres/store.ts";
import { composeBriefing } from "../../../outputs/briefing/compose.ts";
import {
  gatherBriefing,
  LONGEST_BRIEFING,
  usualEnd,
} from "../../../outputs/briefing/gather.ts";
import { briefingHtml } from "../../../outputs/briefing/html.tsx";
import { briefingMarkdown } from "../../../outputs/briefing/markdown.ts";
import { UsageError } from "../../../shared/errors.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { DAY } from "../../../shared/time/time.ts";
import { settingsForCommand } from "../../context.ts";
import { print } from "../../output.ts";
import {
  askedFilter,
  type FilterFlags,
  knownFilter,
} from "../bulletins/filter_flags.ts";

interface Flags extends FilterFlags {
  format?: "html" | "markdown" | "md";
  output?: string;
}

function isMarkdown({ format, output = "-" }: Flags): boolean {
  if (format) return format !== "html";
  return output === "-"
    ? Deno.stdout.isTerminal()
    : /\.(md|markdown|txt)$/i.test(output);
}

export async function briefing(flags: Flags): Promise<void> {
  const asked = askedFilter(flags);
  const settings = settingsForCommand();
  await using store = await openStore(settings);
  const { sql } = store;
  const to = flags.to ?? await usualEnd(sql, flags.from);
  const from = flags.from ?? new Date(+to - DAY);
  if (from >= to) throw new UsageError("--from is in the future");
  if (+to - +from > LONGEST_BRIEFING) {
    throw new UsageError(
      `A briefing covers at most ${
        LONGEST_BRIEFING / DAY
      } days: give a later --from, or an earlier --to`,
    );
  }
  const outline = composeBriefing(
    await gatherBriefing(sql, await knownFilter(sql, asked), { from, to }),
    settings.EDITWIRE_PUBLIC_ORIGIN,
  );
  const text = (isMarkdown(flags) ? briefingMarkdown : briefingHtml)(outline);
  const { output = "-" } = flags;
  if (output === "-") return await print(text);
  await Deno.writeTextFile(output, text).catch((cause) => {
    throw new Error(`Cannot write the briefing to ${output}`, { cause });
  });
  createLogger("briefing").info(`Wrote ${output}`);
}
