// What is wrong, and what to do about it.
import { MOST_ROWS_COUNTED } from "../../../db/status/status.ts";
import { COMMAND_PREFIX } from "../../../shared/settings/command_prefix.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../../shared/time/time.ts";
import { formatCount, formatDuration } from "../../client/format.ts";
import type { Facts } from "./facts.ts";
import { STAGES } from "./stages.ts";

export interface Problem {
  level: "fault" | "caution";
  headline: string;
  /** Backticks mark commands and settings. */
  advice: string;
}

const BEHIND = 5 * MINUTE;
const LONG_BACKLOG = 1000;
/** How the news feed begins its report when it stops to spare the disk. */
const NEWS_PAUSED = "News is not polled";

const command = (words: string) => `\`${COMMAND_PREFIX} ${words}\``;

function stageProblem(
  { stage, state, detail, lag_seconds }: StageReport,
): Problem[] {
  if (detail?.startsWith(NEWS_PAUSED)) {
    return [{
      level: "caution",
      headline: "The disk is nearly full.",
      advice:
        `${detail} To need less, shorten \`EDITWIRE_KEEP_NEWS\` and \`EDITWIRE_KEEP_EDITS\`.`,
    }];
  }
  const { worker, failing, struggling, note } = STAGES.get(stage) ?? {};
  const effect = [failing, note].filter(Boolean).join(" ");
  const runner = command("start") +
    (worker ? `, or the \`${worker}\` worker` : "");
  const problem = (
    level: Problem["level"],
    what: string,
    ...advice: (string | undefined)[]
  ) => [{
    level,
    headline: `The ${stage} stage ${what}.`,
    advice: advice.filter(Boolean).join(" "),
  }];
  const lag = (lag_seconds ?? 0) * SECOND;
  switch (state) {
    case "stalled":
      return problem(
        "fault",
        "has stalled",
        effect,
        `Read its log, then restart ${runner}. It carries on where it stopped.`,
      );
    case "down":
      return problem(
        "fault",
        "is down",
        effect,
        `It keeps retrying; ${
          command("doctor")
        } tests its connections and says what to fix.`,
      );
    case "degraded":
      return problem(
        "caution",
        "is degraded",
        struggling,
        `If the cause given under Stages lasts, run ${command("doctor")}.`,
      );
    case "stopped":
      return problem("caution", "is not running", effect, `Run ${runner}.`);
    default:
      return lag > BEHIND && (stage === "bridge" || stage === "tagger")
        ? problem(
          "caution",
          `is ${formatDuration(lag)} behind`,
          "That is normal after a restart. If the lag grows, check the load on Postgres, or add a `tagger` worker.",
        )
        : [];
  }
}

/** Faults first. */
export function problemsOf(facts: Facts, now: number): Problem[] {
  const { stages, edits, prices, news, gaps } = facts;
  const problems = stages.flatMap(stageProblem);
  const caution = (headline: string, advice: string) =>
    problems.push({ level: "caution", headline, advice });
  const isRunning = (name: string) =>
    stages.some(({ stage, state }) =>
      stage === name && (state === "ok" || state === "degraded")
    );

  if (stages.length === 0) {
    caution(
      "No live pipeline has run on this store.",
      `Run ${command("start")} for live edits, or ${
        command("demo")
      } for simulated ones.`,
    );
  } else if (isRunning("bridge") !== isRunning("tagger")) {
    const absent = isRunning("bridge") ? "tagger" : "bridge";
    if (!stages.some(({ stage }) => stage === absent)) {
      caution(
        `No ${absent} has reported.`,
        `${STAGES.get(absent)?.failing} Run ${
          command(absent)
        } on this database.`,
      );
    }
  } else if (
    isRunning("bridge") && problems.length === 0 && edits.newest &&
    now - +edits.newest > BEHIND
  ) {
    caution(
      `The newest edit is ${formatDuration(now - +edits.newest)} old.`,
      `Run ${command("doctor")} to test the stream and Kafka.`,
    );
  }
  if (edits.pending >= LONG_BACKLOG) {
    caution(
      `${formatCount(edits.pending)}${
        edits.pending < MOST_ROWS_COUNTED ? "" : " or more"
      } edits wait for a country.`,
      "They are looked up on Wikidata while Editwire runs live, busiest page first. Setting `WIKI_CONTACT` makes that faster.",
    );
  }
  const behind = prices.filter((p) =>
    !["ok", "waiting"].includes(p.feed_state)
  );
  if (behind.length > 0) {
    caution(
      `Prices are behind for ${behind.length} of ${prices.length} markets.`,
      `Prices, below, gives each cause. If the source keeps refusing, run the feed from another address or load a file with ${
        command("import prices")
      }.`,
    );
  }
  const paused = stages.some(({ detail }) => detail?.startsWith(NEWS_PAUSED));
  if (isRunning("news") && !paused && news && now - +news.latest > HOUR) {
    caution(
      `The latest news is ${formatDuration(now - +news.latest)} old.`,
      `GDELT may be late. ${
        command("import gdelt --from TIME")
      } fetches what was missed.`,
    );
  }
  if (gaps[0] && now - +gaps[0].ended_at < DAY) {
    caution(
      "Part of the stream was missed.",
      `Charts and tests leave it out. ${
        command("replay")
      } fills in the edits from an archive or a history dump.`,
    );
  }
  // Several workers of one stage usually share a fault.
  const distinct = [...new Map(problems.map((p) => [p.headline, p])).values()];
  return distinct.sort((a, b) =>
    Number(b.level === "fault") - Number(a.level === "fault")
  );
}
