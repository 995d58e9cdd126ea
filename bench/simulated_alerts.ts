// Runs the detectors on simulated traffic, and scores their alerts against what was planted.
import { writeEdits } from "../db/edits/writes.ts";
import type { Sql } from "../db/postgres/connect.ts";
import { readSpikes } from "../db/spikes/reads.ts";
import { detectSpikes } from "../signals/spikes/detector.ts";
import { rowOf } from "../simulator/traffic/rows.ts";
import type { SimulatedEdit } from "../simulator/traffic/scene.ts";
import { scoreAlerts } from "../simulator/traffic/scoring.ts";
import type { simulateTraffic } from "../simulator/traffic/traffic.ts";
import { storeAdditions } from "../testing/spikes.ts";
import { atMost, type Figure } from "./report.ts";

const BATCH = 5000;

export const allSpikes = (sql: Sql) => readSpikes(sql, { limit: 100_000 });

export async function seconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

export function share(
  measure: string,
  { found, stories }: { found: number; stories: number },
  target?: number,
): Figure {
  const figure = { measure, value: `${found} of ${stories}` };
  return target
    ? { ...figure, target: `${target}%`, met: 100 * found >= target * stories }
    : figure;
}

export async function storeTraffic(
  sql: Sql,
  edits: SimulatedEdit[],
): Promise<void> {
  for (let from = 0; from < edits.length; from += BATCH) {
    const batch = edits.slice(from, from + BATCH);
    await writeEdits(
      sql,
      batch.map((edit, index) => rowOf(edit, from + index)),
    );
  }
}

/** Judges the stored traffic. `falseAlerts` is the target for a day. */
export async function judgeTraffic(
  sql: Sql,
  { labels, additions }: Omit<ReturnType<typeof simulateTraffic>, "edits">,
  { days, falseAlerts }: { days: number; falseAlerts: number },
): Promise<{ figures: Figure[]; detecting: number }> {
  await storeAdditions(sql, additions);
  const { signal } = new AbortController();
  const detecting = await seconds(() =>
    detectSpikes({ sql, sensitivity: 1, signal })
  );
  const score = scoreAlerts(
    (await allSpikes(sql)).map((
      { kind, title, country_code, detected_at, story_id },
    ) => ({
      kind,
      subject: kind === "region" ? country_code ?? "" : title,
      time: +detected_at,
      story: story_id,
    })),
    labels,
  );
  const { whole, mixed } = score.rows;
  const figures = [
    share("page stories within 30 minutes", score.page, 95),
    atMost("median minutes to a page alert", score.page.medianMinutes, 3),
    share("slow stories within two days", score.slow),
    share("regional stories within 30 minutes", score.region, 90),
    share("disputes", score.dispute),
    atMost("false alerts a day", score.falseAlerts.length / days, falseAlerts),
    {
      measure: "false alerts on regions",
      value: score.falseAlerts.filter(({ kind }) => kind === "region").length,
    },
    share("stories of several alerts in one row", whole, 90),
    {
      ...share("stories wrongly joined", mixed),
      target: "under 2%",
      met: mixed.found < 0.02 * mixed.stories,
    },
  ];
  return { figures, detecting };
}
