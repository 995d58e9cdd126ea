// What is wrong, and what to do about it.
import { MOST_ROWS_COUNTED } from "../../../db/status/status.ts";
import { COMMAND_PREFIX } from "../../../shared/settings/command_prefix.ts";
import type { StageReport } from "../../../shared/telemetry/stage.ts";
import { DAY, HOUR, MINUTE, SECOND } from "../../../shared/time/time.ts";
import { formatCount, formatDuration } from "../../client/format.ts";
import type { Facts } from "./facts.ts";

export interface Problem {
  level: "fault" | "caution";
  headline: string;
  /** Backticks mark commands and settings. */
  advice: string;
}

const BEHIND = 5 * MINUTE;
const LONG_BACKLOG = 1000;

/** The worker that runs each stage, and what is lost without it. */
const STAGES: Record<string, [worker: string, effect: string]> = {
  bridge: ["bridge", "No edits arrive; the stream keeps them for 7 days."],
  wikidata: ["bridge", "New articles get no country."],
  kafka: ["bridge", "Edits are not handed on."],
  tagger: ["tagger", "No edits are stored."],
  spikes: ["tagger", "No alerts are raised."],
  upkeep: ["tagger", "Editors are not counted, and old edits stay."],
  prices: ["feeds", "Prices are not updated."],
  news: ["feeds", "No news arrives."],
};

const command = (words: string) => `\`${COMMAND_PREFIX} ${words}\``;

function stageProblem({ stage, state, lag_seconds }: StageReport): Problem[] {
  const [worker, effect] = STAGES[stage] ?? [];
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
        `Edits still flow. If the cause given under Stages lasts, run ${
          command("doctor")
        }.`,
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
        `${STAGES[absent]?.[1]} Run ${command(absent)} on this database.`,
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
      "The bridge looks them up, busiest page first. Setting `WIKI_CONTACT` lets it ask Wikidata faster.",
    );
  }
  const behind = prices.filter((p) =>
    !["ok", "waiting"].includes(p.feed_state)
  );
  if (behind.length > 0) {
    caution(
      `Prices are behind for ${behind.length} of ${prices.length} markets.`,
      `Prices, below, gives each cause. If the source refuses, set \`TWELVE_DATA_KEY\` or load a file with ${
        command("import prices")
      }.`,
    );
  }
  if (isRunning("news") && news && now - +news.latest > HOUR) {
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
