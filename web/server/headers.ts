/** Where Fresh leaves the nonce of the inline script that starts its islands. */
const FRESH_NONCE = Symbol.for("__freshNonce");

function policy(nonce: unknown): string {
  return [
    "default-src 'self'",
    `script-src 'self'${nonce ? ` 'nonce-${nonce}'` : ""}`,
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** What every page and API answer carries, unless it sets its own. */
export function standardHeaders(
  simulated: boolean,
  response?: Response,
): Record<string, string> {
  return {
    "cache-control": "no-store",
    "content-security-policy": policy(
      response && Reflect.get(response, FRESH_NONCE),
    ),
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
    ...simulated && { "editwire-notice": "Simulated" },
  };
}
