import { createHash } from "node:crypto";

export type FixedContent = (request: Request) => Response;

/** Answers with a body that never changes while we run, or with 304 when the client has it. */
export function fixedContent(
  body: string | Uint8Array<ArrayBuffer>,
  type: string,
  cacheControl = "no-cache",
): FixedContent {
  const tag = `"${createHash("sha1").update(body).digest("base64url")}"`;
  const headers = {
    "cache-control": cacheControl,
    "content-type": type,
    "etag": `W/${tag}`,
    "x-content-type-options": "nosniff",
  };
  return (request) =>
    request.headers.get("if-none-match")?.includes(tag)
      ? new Response(null, { status: 304, headers })
      : new Response(body, { headers });
}
