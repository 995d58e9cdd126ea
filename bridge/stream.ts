import { createParser } from "eventsource-parser";
import { COMMAND_PREFIX } from "../shared/settings/command_prefix.ts";
import { describeError } from "../shared/errors.ts";
import { abortableFetch } from "../shared/net/http.ts";
import type { Stage } from "../shared/telemetry/stage.ts";
import { SECOND } from "../shared/time/time.ts";
import {
  backoffMs,
  deadlineFor,
  retryAfterMs,
  sleep,
} from "../shared/async/waiting.ts";

/** EventStreams sends no heartbeats, and is never quiet for this long. */
const SILENCE = 30 * SECOND;
/** The longest event accepted: about a thousand times the usual size. */
const MAX_FRAME_CHARACTERS = 2_000_000;

export interface StreamOptions {
  url: string;
  userAgent: string;
  /** Asked before each connection: where to start, or null for now. */
  since(): Date | null;
  stage: Stage;
  signal: AbortSignal;
  silenceMs?: number;
}

class RefusalError extends Error {
  readonly retryAfterMs: number;

  constructor(response: Response) {
    const hint = response.status === 403
      ? "; Wikimedia may want WIKI_CONTACT set"
      : "";
    super(`HTTP ${response.status}${hint}`);
    this.retryAfterMs = retryAfterMs(response) ?? 0;
  }
}

/** One connection. A frame that is unfinished when it ends is discarded with the parser. */
async function* readConnection(
  options: StreamOptions,
): AsyncGenerator<string[]> {
  const { silenceMs = SILENCE } = options;
  const url = new URL(options.url);
  // Resuming by Last-Event-ID can skip events, and `since` understands only ISO 8601.
  const since = options.since();
  if (since) url.searchParams.set("since", since.toISOString());

  using silence = deadlineFor(silenceMs, options.signal);
  const response = await abortableFetch(url, {
    headers: { "user-agent": options.userAgent, accept: "text/event-stream" },
    signal: silence.signal,
  });
  if (!response.ok || !response.body) throw new RefusalError(response);
  options.stage.count("stream_connections_total");

  const payloads: string[] = [];
  let failure: string | undefined;
  const parser = createParser({
    maxBufferSize: MAX_FRAME_CHARACTERS,
    onEvent({ event, data }) {
      if (event === "error") {
        failure = `it sent the error ${data.slice(0, 200)}`;
      } else if ((event ?? "message") === "message") payloads.push(data);
    },
    onError(error) {
      if (error.type === "max-buffer-size-exceeded") failure = error.message;
    },
  });
  const decoder = new TextDecoder();
  for await (const chunk of response.body) {
    parser.feed(decoder.decode(chunk, { stream: true }));
    // The silence timer is paused while the caller handles a batch: that wait is not the stream's fault.
    silence.reset(Infinity);
    if (payloads.length > 0) yield payloads.splice(0);
    if (failure) throw new Error(failure);
    silence.reset(silenceMs);
  }
}

/** The `data` of the stream's events, in batches, across any number of connections. */
export async function* readStream(
  options: StreamOptions,
): AsyncGenerator<string[]> {
  const { stage, signal } = options;
  const { origin } = new URL(options.url);
  for (let failures = 0; !signal.aborted;) {
    let delivered = false;
    let ending: unknown = "it closed without sending an event";
    try {
      for await (const payloads of readConnection(options)) {
        delivered = true;
        stage.setState("ok");
        yield payloads;
      }
      if (delivered) ending = "closed by the server";
    } catch (error) {
      ending = error;
    }
    if (signal.aborted) return;

    failures = delivered ? 0 : failures + 1;
    // The server ends every connection after 15 minutes, so one that worked is no trouble.
    if (delivered) stage.log.info(`Reconnecting (${describeError(ending)})`);
    else {
      stage.setState(
        "down",
        `Cannot read Wikipedia's edit stream at ${origin} (${
          describeError(ending)
        }). ` +
          `Retrying. To try Editwire without it, run \`${COMMAND_PREFIX} demo\`.`,
      );
    }
    const asked = ending instanceof RefusalError ? ending.retryAfterMs : 0;
    await sleep(Math.max(asked, backoffMs(failures + 1, SECOND / 4)), signal);
  }
}
