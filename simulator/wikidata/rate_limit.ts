import { MINUTE, SECOND } from "../../shared/time/time.ts";
import { hasContact } from "../../shared/net/user_agent.ts";

const WITHOUT_CONTACT = 10;
const WITH_CONTACT = 200;

/**
 * Returns a function that admits a request, giving 0, or refuses it, giving the
 * seconds to wait. Agents without a contact share a counter, as one address does.
 */
export function rateLimiter(
  requestsPerMinute?: number,
): (agent: string, now: number) => number {
  const admitted = new Map<string, number[]>();
  return function secondsToWait(agent, now) {
    if (requestsPerMinute === Infinity) return 0;
    const client = hasContact(agent) ? agent : "";
    const limit = requestsPerMinute ??
      (client ? WITH_CONTACT : WITHOUT_CONTACT);
    const recent = admitted.get(client)?.filter((t) => t > now - MINUTE) ?? [];
    if (recent.length >= limit) {
      return Math.ceil(((recent[0] ?? now) + MINUTE - now) / SECOND);
    }
    admitted.set(client, [...recent, now]);
    return 0;
  };
}
