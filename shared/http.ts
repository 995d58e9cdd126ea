/**
 * `fetch`, with a body that always ends when `signal` aborts. Deno's own link from
 * the signal to the body is weak: once it is garbage-collected, a stream reads on for ever.
 */
export async function abortableFetch(
  url: string | URL,
  init: RequestInit & { signal: AbortSignal },
): Promise<Response> {
  const response = await fetch(url, init);
  if (!response.body) return response;
  const body = response.body.pipeThrough(new TransformStream(), {
    signal: init.signal,
  });
  return new Response(body, response);
}
