import type { Sql } from "../../../db/postgres/connect.ts";
import { enabledTopics } from "../../../db/topics/topics.ts";
import { answerStore } from "../../../db/edits/wikidata_answers.ts";
import { filterEvent } from "../../../shared/domain/edit.ts";
import type {
  PlacedEdit,
  Placement,
} from "../../../shared/domain/placement.ts";
import type { Settings } from "../../../shared/settings/settings.ts";
import { Stage } from "../../../shared/telemetry/stage.ts";
import { Resolver } from "../../../shared/wikidata/resolver.ts";
import { type Page, pageKey } from "../../../shared/domain/wikis.ts";
import { INVENTED } from "../../../simulator/demo/fiction/subjects.ts";
import { POPULATION } from "../../../simulator/demo/population.ts";
import type { Filing } from "../../../simulator/demo/rollups.ts";
import { eventOf, type PlannedEdit } from "../../../simulator/demo/visits.ts";
import { compileDictionary } from "../../../tagger/dictionary.ts";

/** Gives the demo's pages and edits the places and topics that the real pipeline would. */
export interface Filer {
  place(edits: PlannedEdit[]): PlacedEdit[];
  filingOf(page: Page): Filing;
}

/** Looks every page up as the bridge would, which also fills the bridge's cache. */
export async function lookUpPages(
  { sql, settings }: { sql: Sql; settings: Settings },
  signal: AbortSignal,
): Promise<Filer> {
  signal.throwIfAborted();
  await using resolver = new Resolver({
    settings,
    store: answerStore(sql),
    stage: new Stage("wikidata"),
    mode: "batch",
  });
  signal.addEventListener("abort", () => resolver[Symbol.asyncDispose]());
  const placements = new Map<string, Placement>();
  const pages = [...POPULATION.map(({ subject }) => subject), ...INVENTED]
    .flatMap(({ pages }) => pages);
  await Promise.all(pages.map(async (page) => {
    const lookup = resolver.lookUp(page);
    await lookup.done;
    placements.set(pageKey(page), lookup.placement);
  }));
  signal.throwIfAborted();
  const dictionary = compileDictionary(await enabledTopics(sql));

  const place = (edits: PlannedEdit[]) =>
    edits.toSorted((a, b) => a.time - b.time).map((planned) => {
      const filtered = filterEvent(eventOf(planned));
      if (filtered.kind === "dropped") {
        throw new Error(`A simulated edit was dropped as ${filtered.reason}`);
      }
      const { edit, event } = filtered;
      return { edit, event, placement: placements.get(pageKey(planned.page))! };
    });
  return {
    place,
    filingOf(page) {
      const editor = { user: "Simulated editor", bot: false };
      const placed = place([{ page, editor, time: Date.now() }])[0]!;
      const countries = placed.placement.page_country_codes;
      return { countries, topics: dictionary(placed).topics };
    },
  };
}
