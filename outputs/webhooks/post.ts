import { createHmac } from "node:crypto";
import type { Attempt } from "../../db/spikes/webhooks.ts";
import { abortableFetch } from "../../shared/net/http.ts";
import { SECOND } from "../../shared/time/time.ts";
import { VERSION } from "../../shared/net/user_agent.ts";
import { deadlineFor } from "../../shared/async/waiting.ts";
import type { Webhook } from "../../shared/settings/webhooks.ts";
import { requestFor } from "./formats.ts";
import type { Message } from "./message.ts";
import { attemptOf } from "./replies.ts";

const TIMEOUT = 10 * SECOND;
/**
 * How long a request may go on after shutdown begins. One that is cut off is
 * sent again at the next start.
 */
const CLOSING_GRACE = 2 * SECOND;

/** The headers of the Standard Webhooks specification. */
function signedHeaders(id: string, body: string, secret?: string) {
  const timestamp = String(Math.floor(Date.now() / SECOND));
  const headers = { "webhook-id": id, "webhook-timestamp": timestamp };
  if (!secret) return headers;
  const key = secret.startsWith("whsec_")
    ? Uint8Array.fromBase64(secret.slice("whsec_".length))
    : secret;
  const signature = createHmac("sha256", key)
    .update(`${id}.${timestamp}.${body}`).digest("base64");
  return { ...headers, "webhook-signature": `v1,${signature}` };
}

/**
 * Sends one message and says how it went. Errors and replies are never quoted,
 * since they may contain the hook's secret address.
 */
export async function post(
  hook: Webhook,
  message: Message,
  closing: AbortSignal,
): Promise<Attempt> {
  const request = requestFor(hook, message);
  const body = JSON.stringify(request.body);
  using deadline = deadlineFor(TIMEOUT, new AbortController().signal);
  const hurry = () => deadline.reset(CLOSING_GRACE);
  closing.addEventListener("abort", hurry);
  try {
    const response = await abortableFetch(request.url, {
      method: "POST",
      redirect: "manual",
      headers: {
        "content-type": "application/json",
        "user-agent": `Editwire/${VERSION}`,
        ...hook.token && { authorization: `Bearer ${hook.token}` },
        ...signedHeaders(message.id, body, hook.secret),
      },
      body,
      signal: deadline.signal,
    });
    // Leaving this block aborts the deadline, which lets go of a body that was not read.
    return await attemptOf(response, hook.format);
  } catch {
    const problem = deadline.signal.aborted
      ? "did not answer in time"
      : "cannot be reached; check its address and certificate";
    return { kind: "failed", problem, retryAfterMs: null };
  } finally {
    closing.removeEventListener("abort", hurry);
  }
}
