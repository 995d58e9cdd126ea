// Event streams are left out: a compressor would hold their events back.
const COMPRESSIBLE =
  /^(text\/(?!event-stream)|application\/(json|geo|atom)|image\/svg)/;

/** Gzips a text response for a client that accepts it. */
export function compress(request: Request, response: Response): Response {
  const type = response.headers.get("content-type") ?? "";
  if (!response.body || !COMPRESSIBLE.test(type)) return response;
  const headers = new Headers(response.headers);
  headers.append("vary", "accept-encoding");
  const accepted = request.headers.get("accept-encoding") ?? "";
  let body = response.body;
  if (/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(accepted)) {
    headers.set("content-encoding", "gzip");
    body = body.pipeThrough(new CompressionStream("gzip"));
  }
  return new Response(body, { status: response.status, headers });
}
