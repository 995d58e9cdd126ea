import { createParser } from "eventsource-parser";
import { z } from "zod";
import { abortableFetch } from "../../shared/net/http.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { SECOND } from "../../shared/time/time.ts";
import {
  EXAMPLE_CONTACT_WARNING,
  hasContact,
  hasExampleContact,
  userAgent,
} from "../../shared/net/user_agent.ts";
import { deadlineFor } from "../../shared/async/waiting.ts";
import { WikipediaApi } from "../../shared/mediawiki/api.ts";
import { WikimediaBudget } from "../../shared/net/wikimedia_budget.ts";
import { hideSecrets } from "../../shared/telemetry/log.ts";
import { askWikidata } from "../../shared/wikidata/client.ts";
import { entitiesRoute } from "../../shared/wikidata/entities_route.ts";
import { graphqlRoute } from "../../shared/wikidata/graphql_route.ts";
import {
  BATCH_LIMIT,
  type LookupKey,
  RefusedError,
  type Route,
} from "../../shared/wikidata/route.ts";
import {
  diagnose,
  type Finding,
  ok,
  type Remedies,
  warning,
} from "./finding.ts";

const TIMEOUT = 10 * SECOND;
const LONGEST_TURN = 40 * SECOND;
/** Japan, which is not going to be deleted. */
const KNOWN_ITEM = "Q17";

const REMEDIES: Remedies = [
  [
    /HTTP 40[13]/,
    "Set WIKI_CONTACT to your email or URL; Wikimedia refuses clients that it cannot reach.",
  ],
  [
    /HTTP 429/,
    "Wait a minute. Set WIKI_CONTACT, or lower WIKIDATA_RATE, if it goes on.",
  ],
  [
    /HTTP 5/,
    "The service is in trouble; try again later. Editwire retries by itself.",
  ],
  [
    /certificate/i,
    "If a proxy inspects TLS here, set DENO_CERT to the file of its authority.",
  ],
];

function failure(
  check: string,
  setting: string,
  host: string,
  cause: unknown,
): Finding {
  return diagnose(
    check,
    new Error(host, { cause }),
    REMEDIES,
    `Check ${setting} and the network; behind a proxy, set HTTPS_PROXY.`,
  );
}

async function hearEvent({ headers, body }: Response): Promise<void> {
  if (!body || !headers.get("content-type")?.includes("text/event-stream")) {
    throw new Error("its answer is not an event stream");
  }
  let heard = false;
  const parser = createParser({
    onEvent: ({ event }) => heard ||= event !== "error",
  });
  for await (const text of body.pipeThrough(new TextDecoderStream())) {
    parser.feed(text);
    if (heard) return;
  }
  throw new Error("it ended without an event");
}

export async function checkStream(settings: Settings): Promise<Finding> {
  const url = new URL(settings.WIKI_STREAM_URL);
  using deadline = deadlineFor(TIMEOUT, new AbortController().signal);
  try {
    const response = await abortableFetch(url, {
      headers: { "user-agent": userAgent(settings) },
      signal: deadline.signal,
    });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    await hearEvent(response);
    return ok("stream", `${url.host} is sending events`);
  } catch (cause) {
    return failure("stream", "WIKI_STREAM_URL", url.host, cause);
  }
}

/** The years' articles exist on every large Wikipedia. */
const SAMPLE_BATCH = Array.from({ length: BATCH_LIMIT }, (_, i) => ({
  wiki: ["enwiki", "dewiki", "frwiki"][i % 3] ?? "enwiki",
  title: String(1201 + i),
}));
/** Beyond this for a full batch, edits are placed late. */
const SLOW_BATCH = 3 * SECOND;

const revisionSchema = z.object({
  query: z.object({ pages: z.array(z.unknown()) }),
});

function seconds(ms: number): string {
  return `${(ms / SECOND).toFixed(2)} s`;
}

/** Waits for a turn, and gives the milliseconds that `ask` then takes. */
async function timed(
  budget: WikimediaBudget,
  ask: (signal: AbortSignal) => Promise<unknown>,
): Promise<number> {
  using deadline = deadlineFor(LONGEST_TURN, new AbortController().signal);
  await budget.take("command", deadline.signal).catch(() => {
    throw new Error("requests are paused, after an HTTP 429 or by the limit");
  });
  deadline.reset(TIMEOUT);
  const started = performance.now();
  await ask(deadline.signal);
  return performance.now() - started;
}

/** Sends the request that the bridge sends, at its largest. */
export async function checkWikidata(
  settings: Settings,
  budget: WikimediaBudget,
): Promise<Finding> {
  const { host } = new URL(settings.WIKIDATA_API_URL);
  const ask = (route: Route, keys: LookupKey[]) =>
    timed(
      budget,
      (signal) => askWikidata(route, keys, { settings, budget }, signal),
    );
  try {
    try {
      const ms = await ask(graphqlRoute, SAMPLE_BATCH);
      const detail =
        `${host} answered a GraphQL batch of ${BATCH_LIMIT} articles in ${
          seconds(ms)
        }`;
      return ms <= SLOW_BATCH ? ok("wikidata", detail) : warning(
        "wikidata",
        detail,
        "Some edits will be placed late while it is this slow. Live shows the share that is placed.",
      );
    } catch (error) {
      if (!(error instanceof RefusedError)) throw error;
      const ms = await ask(entitiesRoute, [KNOWN_ITEM]);
      return warning(
        "wikidata",
        `${host} refused GraphQL (${
          hideSecrets(error.message)
        }), and answered wbgetentities in ${seconds(ms)}`,
        "Editwire falls back to wbgetentities, which places fewer edits. Check WIKIDATA_API_URL, and look for a newer Editwire.",
      );
    }
  } catch (cause) {
    return failure("wikidata", "WIKIDATA_API_URL", host, cause);
  }
}

/** Reads one revision's text. Without that there are no headlines or bulletins, but alerts go on. */
export async function checkRevisions(
  settings: Settings,
  budget: WikimediaBudget,
): Promise<Finding> {
  if (settings.EDITWIRE_TEXTS === "off") {
    return ok("wikipedia", "Not used: EDITWIRE_TEXTS is off");
  }
  const { host } = new URL(
    settings.WIKIPEDIA_API_URL.replace("{host}", "en.wikipedia.org"),
  );
  // This budget makes nobody wait: the turn is taken from the shared one.
  const api = new WikipediaApi(settings, new WikimediaBudget(settings));
  try {
    const ms = await timed(budget, async (signal) => {
      const answer = await api.query("enwiki", {
        prop: "revisions",
        titles: "Japan",
        rvprop: "content|ids",
        rvslots: "main",
      }, { priority: "command", signal });
      if (!revisionSchema.safeParse(answer).success) {
        throw new Error("its answer is not that of Wikipedia's API");
      }
    });
    return ok("wikipedia", `${host} answered for a revision in ${seconds(ms)}`);
  } catch (cause) {
    const found = failure("wikipedia", "WIKIPEDIA_API_URL", host, cause);
    const detail = `${found.detail}. There will be no headlines or bulletins`;
    return { ...found, status: "warning", detail };
  }
}

export function checkContact(settings: Settings): Finding {
  const agent = userAgent(settings);
  const fix = settings.WIKI_USER_AGENT
    ? "Put your email or URL in WIKI_USER_AGENT."
    : "Set WIKI_CONTACT to your email or URL.";
  if (hasExampleContact(agent)) {
    return warning("contact", EXAMPLE_CONTACT_WARNING, fix);
  }
  return hasContact(agent) ? ok("contact", "Requests name a contact") : warning(
    "contact",
    "Without a contact Wikimedia allows 10 requests a minute, so edits are placed late",
    fix,
  );
}
