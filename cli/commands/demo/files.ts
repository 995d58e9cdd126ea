import { join } from "node:path";
import { countLinks } from "../../../db/dumps/pages.ts";
import { importHistory } from "../../../dumps/origins/import.ts";
import { openLocator } from "../../../dumps/origins/locator.ts";
import { importPages } from "../../../dumps/pages/import.ts";
import { importPageviewFile } from "../../../dumps/pageviews/import.ts";
import { isoOfFips } from "../../../feeds/gdelt/fips.ts";
import { importNewsFile } from "../../../feeds/gdelt/import.ts";
import { QUARTER } from "../../../shared/domain/news.ts";
import { DAY, floorTo } from "../../../shared/time/time.ts";
import {
  anonymousEdits,
  locationTable,
} from "../../../simulator/demo/files/origins.ts";
import { pagesDump } from "../../../simulator/demo/files/pages.ts";
import { pageviewFiles } from "../../../simulator/demo/files/pageviews.ts";
import type { DemoCalendar } from "../../../simulator/demo/calendar.ts";
import type { DemoWorld } from "../../../simulator/demo/world.ts";
import type { WorkerContext } from "../../workers.ts";

const NEWS_QUARTERS = 10 * DAY / QUARTER;
const MOST_READ_KEPT = 100;

interface Importing extends WorkerContext {
  timeline: DemoCalendar;
  world: DemoWorld;
  signal: AbortSignal;
}

/** Runs the real importers on simulated files, which stay in the demo's folder as samples. */
export async function importFiles(
  { sql, settings, timeline, world, signal }: Importing,
): Promise<void> {
  const folder = join(settings.EDITWIRE_DATA_DIR, "simulated-files");
  await Deno.mkdir(folder, { recursive: true });
  async function saved(name: string, content: string): Promise<string> {
    const path = join(folder, `simulated-${name}`);
    await Deno.writeTextFile(path, content);
    return path;
  }

  const latest = floorTo(timeline.now, QUARTER);
  for (const translated of [false, true]) {
    const news = Array.from(
      { length: NEWS_QUARTERS },
      (_, index) => world.news(latest - index * QUARTER, translated),
    );
    const name = `news${translated ? ".translation" : ""}.export.CSV`;
    await importNewsFile(sql, await saved(name, news.join("")), { signal });
  }

  for (const [name, content] of pageviewFiles(timeline)) {
    await importPageviewFile(sql, await saved(name, content), {
      scratchFolder: folder,
      keep: MOST_READ_KEPT,
      signal,
    });
  }

  await importPages(sql, await saved("pages.xml", pagesDump(timeline)), {
    signal,
  });
  await countLinks(sql);

  const locate = await openLocator([
    await saved("locations.csv", locationTable()),
  ]);
  const history = await saved("history.txt", anonymousEdits(timeline.seed));
  await importHistory(sql, history, locate, { signal });
}

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** For each ISO country code, a FIPS code that the importer turns back into it. */
export const FIPS_OF_ISO = new Map(
  LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .map((fips) => [isoOfFips(fips), fips]),
);
