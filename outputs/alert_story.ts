import type { Queryable } from "../db/postgres/snapshot.ts";
import { readStoryAlertIds, type Spike } from "../db/spikes/reads.ts";
import { type AlertStory, storyOfAlert } from "../signals/bulletins/story.ts";
import {
  CREDIT,
  linkable,
  type PublishedAlert,
  publishedAlert,
} from "./published.ts";

/** An alert with all that is known of it, for `/api/spikes/ID` and MCP. */
export async function alertWithStory(
  sql: Queryable,
  alert: Spike,
): Promise<
  PublishedAlert & AlertStory & typeof CREDIT & { story_alerts: string[] }
> {
  const story = await storyOfAlert(sql, alert);
  return {
    ...publishedAlert(alert),
    ...story,
    additions: story.additions
      .map((added) => ({ ...added, sources: linkable(added.sources) })),
    ...CREDIT,
    story_alerts: await readStoryAlertIds(sql, alert.story_id),
  };
}
