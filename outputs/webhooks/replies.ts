// What a hook's reply means. No reply is quoted, since it may contain the hook's secret address.
import { z } from "zod";
import type { Attempt } from "../../db/spikes/webhooks.ts";
import { retryAfterMs } from "../../shared/async/waiting.ts";
import type { HookFormat } from "../../shared/settings/webhooks.ts";
import { HOUR, SECOND } from "../../shared/time/time.ts";

/** Statuses that reject the message itself, so that sending it again would not help. */
const REFUSALS = [400, 413, 422];
const NTFY_DAILY_LIMIT = 42908;
const MOST_BYTES = 4096;

const seconds = z.number().nonnegative().optional();
const limitReply = z.object({
  // Discord's, Telegram's and ntfy's.
  retry_after: seconds,
  parameters: z.object({ retry_after: seconds }).optional(),
  code: z.number().optional(),
});

/** Empty when the body is anything else, which leaves the usual backoff. */
async function readLimit(
  response: Response,
): Promise<z.infer<typeof limitReply>> {
  const decoder = new TextDecoder();
  let text = "";
  try {
    for await (const bytes of response.body ?? []) {
      text += decoder.decode(bytes, { stream: true });
      if (text.length > MOST_BYTES) break;
    }
    return limitReply.parse(JSON.parse(text));
  } catch {
    return {};
  }
}

async function overLimit(
  response: Response,
  format?: HookFormat,
): Promise<Attempt> {
  const { retry_after, parameters, code } = format
    ? await readLimit(response)
    : {};
  if (code === NTFY_DAILY_LIMIT) {
    const problem =
      "answered 429: ntfy's messages for today are used up, so narrow the hook's filters";
    return { kind: "failed", problem, retryAfterMs: HOUR };
  }
  const asked = retry_after ?? parameters?.retry_after ??
    (format === "ntfy" ? 5 : 0);
  return {
    kind: "failed",
    problem: "answered 429",
    retryAfterMs: Math.max(
      Math.min(asked * SECOND, HOUR),
      retryAfterMs(response) ?? 0,
    ),
  };
}

function adviceOn(status: number, format?: HookFormat): string {
  if (status < 400) return ", and redirects are not followed";
  if ([401, 403, 404].includes(status)) return "; check its address and token";
  if (status !== 400) return "";
  if (format === "telegram") {
    return "; check chat_id, and that the bot is in that chat";
  }
  return format ? "" : "; a chat service other than Slack needs format=";
}

export async function attemptOf(
  response: Response,
  format?: HookFormat,
): Promise<Attempt> {
  const { ok, status } = response;
  if (ok) return { kind: "sent" };
  if (status === 429) return await overLimit(response, format);
  // Discord bans an address that keeps posting to a deleted webhook.
  if (status === 404 && format === "discord") {
    const problem =
      "answered 404: Discord has no such webhook, so nothing more is sent until a restart";
    return { kind: "failed", problem, retryAfterMs: null, final: true };
  }
  const problem = `answered ${status}${adviceOn(status, format)}`;
  return REFUSALS.includes(status)
    ? { kind: "refused", problem }
    : { kind: "failed", problem, retryAfterMs: retryAfterMs(response) };
}
