import { describeError } from "../errors.ts";

/**
 * Rethrows a network error with only its root cause, such as "Connection refused", and without the
 * URL, which may hold a key.
 */
function rethrowPlainly(error: unknown): never {
  if (!(error instanceof TypeError)) throw error;
  const cause = describeError(error).replace(
    /^.*error sending request for url \(\S*\): /,
    "",
  )
    .replace(
      /^(client error \(\w+\): |tcp connect error: )+| \(os error \d+\)/g,
      "",
    );
  throw new TypeError(cause);
}

const READ_BYTES = 65_536;

/**
 * Reads through one buffer. Deno's default reader allocates 64 KB for each chunk, however
 * small, and on a stream of single events the garbage collector then takes most of a core.
 */
function readUntil(
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal,
): ReadableStream<Uint8Array> {
  const reader = body.getReader({ mode: "byob" });
  let buffer = new ArrayBuffer(READ_BYTES);
  const cancel = () => reader.cancel(signal.reason).catch(() => {});
  const forget = () => signal.removeEventListener("abort", cancel);
  signal.addEventListener("abort", cancel);
  reader.closed.then(forget, forget);
  if (signal.aborted) void cancel();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.read(new Uint8Array(buffer));
      // A cancelled body also reports `done`, and must not pass for a complete one.
      signal.throwIfAborted();
      if (done) return controller.close();
      buffer = value.buffer;
      controller.enqueue(value.slice());
    },
    cancel,
  }, { highWaterMark: 0 });
}

/**
 * `fetch`, with a body that always ends when `signal` aborts. Deno's own link from
 * the signal to the body is weak: once it is garbage-collected, a stream reads on for ever.
 */
export async function abortableFetch(
  url: string | URL,
  init: RequestInit & { signal: AbortSignal },
): Promise<Response> {
  const response = await fetch(url, init).catch(rethrowPlainly);
  if (!response.body) return response;
  return new Response(readUntil(response.body, init.signal), response);
}
