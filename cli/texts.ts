import type { TextWork } from "../feeds/revisions/stage.ts";
import { wikimediaBudget } from "../db/wikimedia/budget.ts";
import { WikipediaApi } from "../shared/mediawiki/api.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { storeRevisions } from "../signals/bulletins/additions.ts";
import { publishQuotes } from "../signals/bulletins/publish.ts";
import type { WorkerContext } from "./workers.ts";

/** Joins the reading of revisions to their judging, for the live stage and for `replay`. */
export function textWork(
  { sql, settings }: WorkerContext,
  stage: Stage,
): TextWork {
  return {
    sql,
    stage,
    api: new WikipediaApi(settings, wikimediaBudget(sql, settings, stage)),
    store: (revisions) => storeRevisions(sql, revisions),
    publish: () => publishQuotes(sql),
  };
}
