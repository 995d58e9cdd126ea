import { createHmac } from "node:crypto";
import type { Attempt } from "../../db/spikes/webhooks.ts";
import { abortableFetch } from "../../shared/net/http.ts";
import { SECOND } from "../../shared/time/time.ts";
import { VERSION } from "../../shared/net/user_agent.ts";
import { deadlineFor, retryAfterMs } from "../../shared/async/waiting.ts";
import type { Webhook } from "../../shared/settings/webhooks.ts";

const TIMEOUT = 10 * SECOND;
/**
 * How long a request may go on after shutdown begins. One that is cut off is
 * sent again at the next start.
 */
const CLOSING_GRACE = 2 * SECOND;
/** Statuses that reject the message itself, so that sending it again would not help. */
const REFUSALS = [400, 413, 422];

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

function attemptOf(response: Response): Attempt {
  if (response.ok) return { kind: "sent" };
  const { status } = response;
  const problem = status < 400
    ? `answered ${status}, and redirects are not followed`
    : `answered ${status}`;
  return REFUSALS.includes(status)
    ? { kind: "refused", problem }
    : { kind: "failed", problem, retryAfterMs: retryAfterMs(response) };
}

/**
 * Sends one message and says how it went. Errors and replies are never quoted,
 * since they may contain the hook's secret address.
 */
export async function post(
  { url, secret }: Webhook,
  id: string,
  message: object,
  closing: AbortSignal,
): Promise<Attempt> {
  const body = JSON.stringify(message);
  using deadline = deadlineFor(TIMEOUT, new AbortController().signal);
  const hurry = () => deadline.reset(CLOSING_GRACE);
  closing.addEventListener("abort", hurry);
  try {
    const response = await abortableFetch(url, {
      method: "POST",
      redirect: "manual",
      headers: {
        "content-type": "application/json",
        "user-agent": `Editwire/${VERSION}`,
        ...signedHeaders(id, body, secret),
      },
      body,
      signal: deadline.signal,
    });
    await response.body?.cancel().catch(() => {});
    return attemptOf(response);
  } catch {
    const problem = deadline.signal.aborted
      ? "did not answer in time"
      : "cannot be reached; check its address and certificate";
    return { kind: "failed", problem, retryAfterMs: null };
  } finally {
    closing.removeEventListener("abort", hurry);
  }
}
