import { describeError } from "./errors.ts";

/** Keeps the last link of a long chain, such as "Connection refused", and drops the URL, which may hold a key. */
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
  const body = response.body.pipeThrough(new TransformStream(), {
    signal: init.signal,
  });
  return new Response(body, response);
}
