import { createParser } from "eventsource-parser";
import { z } from "zod";
import { abortableFetch } from "../../shared/net/http.ts";
import type { Settings } from "../../shared/settings/settings.ts";
import { SECOND } from "../../shared/time/time.ts";
import { hasContact, userAgent } from "../../shared/net/user_agent.ts";
import { deadlineFor } from "../../shared/async/waiting.ts";
import {
  diagnose,
  type Finding,
  ok,
  type Remedies,
  warning,
} from "./finding.ts";

const TIMEOUT = 10 * SECOND;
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

/** Asks `url` once; `read` judges the answer and describes it. */
async function probe(
  check: string,
  setting: string,
  url: URL,
  settings: Settings,
  read: (response: Response) => Promise<string>,
): Promise<Finding> {
  const finished = new AbortController();
  using deadline = deadlineFor(TIMEOUT, finished.signal);
  try {
    const response = await abortableFetch(url, {
      headers: { "user-agent": userAgent(settings) },
      signal: deadline.signal,
    });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return ok(check, `${url.host} ${await read(response)}`);
  } catch (cause) {
    return diagnose(
      check,
      new Error(url.host, { cause }),
      REMEDIES,
      `Check ${setting} and the network; behind a proxy, set HTTPS_PROXY.`,
    );
  } finally {
    finished.abort();
  }
}

export function checkStream(settings: Settings): Promise<Finding> {
  const url = new URL(settings.WIKI_STREAM_URL);
  return probe(
    "stream",
    "WIKI_STREAM_URL",
    url,
    settings,
    async ({ headers, body }) => {
      if (
        !body || !headers.get("content-type")?.includes("text/event-stream")
      ) {
        throw new Error("its answer is not an event stream");
      }
      let heard = false;
      const parser = createParser({
        onEvent: ({ event }) => heard ||= event !== "error",
      });
      for await (const text of body.pipeThrough(new TextDecoderStream())) {
        parser.feed(text);
        if (heard) return "is sending events";
      }
      throw new Error("it ended without an event");
    },
  );
}

export function checkWikidata(settings: Settings): Promise<Finding> {
  const url = new URL(settings.WIKIDATA_API_URL);
  const query = {
    action: "wbgetentities",
    ids: KNOWN_ITEM,
    props: "info",
    format: "json",
  };
  for (const [name, value] of Object.entries(query)) {
    url.searchParams.set(name, value);
  }
  const answerSchema = z.object({ entities: z.object({}) });
  return probe(
    "wikidata",
    "WIKIDATA_API_URL",
    url,
    settings,
    async (response) => {
      if (
        answerSchema.safeParse(await response.json().catch(() => null)).success
      ) return "answers";
      throw new Error("its answer is not that of Wikidata's API");
    },
  );
}

export function checkContact(settings: Settings): Finding {
  if (hasContact(userAgent(settings))) {
    return ok("contact", "Requests name a contact");
  }
  return warning(
    "contact",
    "Without a contact Wikidata allows 10 requests a minute, so edits are placed late",
    settings.WIKI_USER_AGENT
      ? "Put your email or URL in WIKI_USER_AGENT."
      : "Set WIKI_CONTACT to your email or URL.",
  );
}
