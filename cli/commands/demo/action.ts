import { join } from "node:path";
import { openDemoStore } from "../../../db/demo/store.ts";
import { listMarkets } from "../../../db/feeds/markets.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import {
  parseSettings,
  type Settings,
} from "../../../shared/settings/settings.ts";
import { runTogether } from "../../../shared/async/tasks.ts";
import { SECOND } from "../../../shared/time/time.ts";
import { timelineUpTo } from "../../../simulator/demo/calendar.ts";
import {
  type DemoWorld,
  startDemoWorld,
} from "../../../simulator/demo/world.ts";
import {
  analysisWorkers,
  feedWorkers,
  polledFeeds,
  textWorkers,
} from "../../background.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { FIPS_OF_ISO, importFiles } from "./files.ts";
import { lookUpPages } from "./filing.ts";
import { judgeHistory } from "./judging.ts";
import { followFirms } from "./watchlist.ts";
import { fillHistory } from "./history.ts";
import { inProcessPipeline, runWorkers } from "../../workers.ts";
import { withDashboard } from "../../dashboard.ts";

const log = createLogger("demo");

/** The demo's settings start empty, so that simulated data cannot reach the user's own Postgres, Kafka or webhooks. */
function demoSettings(given: Settings, world: DemoWorld): Settings {
  return {
    ...parseSettings({
      EDITWIRE_DATA_DIR: join(given.EDITWIRE_DATA_DIR, "demo"),
      EDITWIRE_FEEDS: "prices",
      WIKI_STREAM_URL: world.streamUrl,
      WIKIDATA_API_URL: world.wikidataUrl,
      WIKIDATA_RATE: "60000",
      YAHOO_URL: world.yahooUrl,
      PRICES_RATE: "60000",
      GDELT_URL: world.gdeltUrl,
      WIKIPEDIA_API_URL: world.wikipediaUrl,
      PAGEVIEWS_API_URL: world.pageviewsUrl,
      // These have no stand-in here, and get a 404 if anything asks.
      TWELVE_DATA_URL: world.yahooUrl,
      DUMPS_URL: world.yahooUrl,
    }),
    // Only how the dashboard is served and guarded carries over.
    EDITWIRE_TOKEN: given.EDITWIRE_TOKEN,
    EDITWIRE_RATE_LIMIT: given.EDITWIRE_RATE_LIMIT,
    EDITWIRE_PUBLIC_ORIGIN: given.EDITWIRE_PUBLIC_ORIGIN,
    EDITWIRE_ALLOWED_HOSTS: given.EDITWIRE_ALLOWED_HOSTS,
    HOST: given.HOST,
    PORT: given.PORT,
    simulated: true,
  };
}

export async function demo(): Promise<void> {
  const given = settingsForCommand();
  const signal = shutdownSignal();
  const timeline = timelineUpTo(Date.now());
  await using world = startDemoWorld(timeline, (iso) => FIPS_OF_ISO.get(iso));
  const settings = demoSettings(given, world);
  await using store = await openDemoStore(settings.EDITWIRE_DATA_DIR);
  const { sql } = store;
  const context = { settings, sql };
  world.list(await listMarkets(sql));

  const live = [
    inProcessPipeline(context, new Date(timeline.now)),
    ...await feedWorkers({
      sql,
      settings: { ...settings, EDITWIRE_TEXTS: "off" },
    }),
  ];
  // The detector starts once all history is stored, because it needs that history to know what is
  // normal. Until it does, the pages say that the demo is still filling.
  async function fillThenAnalyse(signal: AbortSignal): Promise<void> {
    try {
      log.info("Simulating ten months of history; the pages fill as it lands");
      const filer = await lookUpPages(context, signal);
      await followFirms(context, signal);
      await fillHistory({ sql, timeline, past: world.past, filer, signal });
      await Promise.all([
        judgeHistory(context, timeline, signal),
        importFiles({ ...context, timeline, world, signal }),
      ]);
    } catch (error) {
      if (signal.aborted) return;
      throw error;
    }
    const seconds = Math.round(performance.now() / SECOND);
    log.info(
      `The history is complete after ${seconds} s. A story is about to break`,
    );
    world.breakStories();
    const news = await polledFeeds({
      sql,
      settings: { ...settings, EDITWIRE_FEEDS: ["gdelt"] },
    });
    await runWorkers(context, [
      ...analysisWorkers(context),
      ...textWorkers(context),
      ...news,
    ], signal);
  }
  await withDashboard(
    context,
    () =>
      runTogether(signal, [
        (stop) => runWorkers(context, live, stop),
        fillThenAnalyse,
      ]),
  );
}
