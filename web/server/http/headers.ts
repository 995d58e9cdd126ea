/** With a nonce, the inline script that carries it may run too. */
export function contentPolicy(nonce?: string): string {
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
): Record<string, string> {
  return {
    "cache-control": "no-store",
    "content-security-policy": contentPolicy(),
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
    ...simulated && { "editwire-notice": "Simulated" },
  };
}
