import { MINUTE } from "../../shared/time.ts";
import { startStream } from "../stream.ts";
import { startWikidata } from "../wikidata.ts";
import { catalogueEntities } from "./catalogue.ts";
import { eventsBetween } from "./generator.ts";

export interface DemoWorld extends AsyncDisposable {
  streamUrl: string;
  wikidataUrl: string;
}

export interface DemoOptions {
  seed?: number;
  /** Wikidata's limit. Unlimited by default, since the demo asks for no contact. */
  requestsPerMinute?: number;
}

const HISTORY = 10 * MINUTE;
const TICK_MS = 200;
// More than ten minutes at the busiest time of day.
const RETAINED_EVENTS = 30_000;

/** An endless simulated stream in real time, and a Wikidata that knows its articles. */
export function startDemoWorld(
  { seed = 1, requestsPerMinute = Infinity }: DemoOptions = {},
): DemoWorld {
  const entities = catalogueEntities();
  const wikidata = startWikidata({ entities, requestsPerMinute });
  const stream = startStream({ retainedEvents: RETAINED_EVENTS });

  let publishedUntil = 0;
  function catchUp(): void {
    // The clock may step back, or leap ahead after a night with the lid closed.
    const to = Math.max(Date.now(), publishedUntil);
    const from = Math.max(publishedUntil, to - HISTORY);
    for (const event of eventsBetween({ seed, from, to })) {
      stream.publish(event);
    }
    publishedUntil = to;
  }
  catchUp();
  const timer = setInterval(catchUp, TICK_MS);

  return {
    streamUrl: stream.url,
    wikidataUrl: wikidata.url,
    async [Symbol.asyncDispose]() {
      clearInterval(timer);
      await stream[Symbol.asyncDispose]();
      await wikidata[Symbol.asyncDispose]();
    },
  };
}
