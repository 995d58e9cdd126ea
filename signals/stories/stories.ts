import {
  READ_BEFORE_ALERT,
  REGION_ARTICLES,
} from "../../db/additions/alert_scope.ts";
import { LOCKS, type Sql } from "../../db/postgres/connect.ts";
import type { Queryable } from "../../db/postgres/snapshot.ts";
import {
  readAlertsOfStories,
  readAlertsRaisedIn,
  readChangedAlerts,
  readClues,
  readStoryFrontier,
  type StoryAlert,
  writeStories,
} from "../../db/spikes/stories.ts";
import {
  readCursor,
  type SpikeChanges,
  tryRound,
  writeSpikes,
} from "../../db/spikes/writes.ts";
import { sleep } from "../../shared/async/waiting.ts";
import { DAY } from "../../shared/time/time.ts";
import { merged } from "../spikes/spans.ts";
import { groupStories } from "./grouping.ts";
import { profileOf } from "./profile.ts";
import { areNear, STORY_REACH } from "./ties.ts";

/** Additions count for this long after an alert is raised. Later ones wander to other matters. */
const TOLD_WITHIN = 2 * DAY;
const LOCK_POLL = 50;

async function readNear(
  sql: Queryable,
  alerts: StoryAlert[],
): Promise<StoryAlert[]> {
  if (alerts.length === 0) return [];
  const spans = merged(alerts.map(({ detected_at }) => ({
    from: +detected_at - STORY_REACH,
    to: +detected_at + STORY_REACH,
  })));
  const given = new Set(alerts.map(({ id }) => id));
  return (await readAlertsRaisedIn(sql, spans))
    .filter((other) =>
      !given.has(other.id) && alerts.some((alert) => areNear(alert, other))
    );
}

/**
 * Groups `changed` with every alert that it can bear on. Other ties are as they were, so they lie
 * within stored stories, which are read whole.
 */
async function regroup(
  sql: Queryable,
  changed: StoryAlert[],
  gone: string[] = [],
) {
  const near = await readNear(sql, changed);
  // An alert that has to choose between ties needs all of them. A new article never has to.
  const rivals = await readNear(
    sql,
    near.filter(({ evidence }) => !evidence.new_article),
  );
  const stories = new Set(
    [...changed, ...near, ...rivals].map((alert) => alert.story_id),
  );
  const byId = new Map(
    [
      ...await readAlertsOfStories(sql, [...stories]),
      ...near,
      ...rivals,
      ...changed,
    ]
      .map((alert) => [alert.id, alert]),
  );
  for (const id of gone) byId.delete(id);
  const alerts = [...byId.values()];
  const clues = await readClues(
    sql,
    alerts.map((
      { kind, page_qid, evidence, started_at, detected_at, quiet_at },
    ) => ({
      qid: page_qid,
      pages: evidence.pages?.slice(
        0,
        kind === "region" ? REGION_ARTICLES : undefined,
      )
        .map(({ wiki, title }) => ({ wiki, title })) ?? [],
      from: +started_at - READ_BEFORE_ALERT,
      to: Math.min(+quiet_at, +detected_at + TOLD_WITHIN),
    })),
  );
  const profiles = clues.flatMap((own, index) => {
    const alert = alerts[index];
    return alert ? [profileOf(alert, own)] : [];
  });
  return { alerts, storyOf: groupStories(profiles) };
}

/** Gives alerts that are about to be raised their story, so that the first message about each has it. */
export async function withStories(
  sql: Queryable,
  { saved, withdrawn }: SpikeChanges,
): Promise<SpikeChanges> {
  const raised = saved.filter((alert) => alert.isNew)
    .map((alert) => ({ ...alert, story_id: alert.id }));
  if (raised.length === 0) return { saved, withdrawn };
  const { storyOf } = await regroup(sql, raised, withdrawn.map(({ id }) => id));
  return {
    saved: saved.map((alert) => ({
      ...alert,
      story_id: storyOf.get(alert.id),
    })),
    withdrawn,
  };
}

/**
 * Brings `story_id` up to date with the alerts and additions stored so far. The live detector calls
 * it as they change, and `replay` before it exits. Stories depend only on what is stored, and not on
 * the order in which it came.
 *
 * It throws if the database fails or `signal` aborts, and the next call covers the same changes.
 */
export async function joinStories(
  sql: Sql,
  signal: AbortSignal,
): Promise<void> {
  const upTo = await readStoryFrontier(sql);
  while ((await readCursor(sql, "stories")).position < upTo) {
    signal.throwIfAborted();
    const ran = await tryRound(sql, LOCKS.pageRound, async (reads) => {
      const { position: after } = await readCursor(reads, "stories");
      if (after >= upTo) return;
      const changed = await readChangedAlerts(
        reads,
        { after, upTo },
        TOLD_WITHIN,
      );
      const { alerts, storyOf } = await regroup(reads, changed);
      for (const { id, story_id } of alerts) {
        if (storyOf.get(id) === story_id) storyOf.delete(id);
      }
      await writeStories(sql, storyOf);
      await writeSpikes(sql, { saved: [], withdrawn: [] }, {
        cursor: { detector: "stories", position: upTo, reached: null },
      });
    });
    if (!ran) await sleep(LOCK_POLL, signal);
  }
}
