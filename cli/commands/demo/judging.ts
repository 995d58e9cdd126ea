import { ReplayedTexts } from "../../../feeds/revisions/replay.ts";
import { Stage } from "../../../shared/telemetry/stage.ts";
import { detectSpikes } from "../../../signals/spikes/detector.ts";
import { joinStories } from "../../../signals/stories/stories.ts";
import type { DemoCalendar } from "../../../simulator/demo/calendar.ts";
import { textWork } from "../../texts.ts";
import type { WorkerContext } from "../../workers.ts";

/** Finds the alerts, headlines, bulletins and stories of the stored past, as `replay` does. */
export async function judgeHistory(
  context: WorkerContext,
  { begins }: DemoCalendar,
  signal: AbortSignal,
): Promise<void> {
  const { sql, settings } = context;
  using texts = new ReplayedTexts(textWork(context, new Stage("texts")), {});
  await texts.begin();
  for (const time of [begins, Date.now()]) {
    texts.note(new Date(time).toISOString());
  }
  const sensitivity = settings.EDITWIRE_SENSITIVITY;
  await detectSpikes({ sql, sensitivity, signal });
  await texts.finish(signal);
  await joinStories(sql, signal);
}
