const POLICY = [
  "default-src 'self'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

/** What every page and API answer carries, unless it sets its own. */
export function standardHeaders(simulated: boolean): Record<string, string> {
  return {
    "cache-control": "no-store",
    "content-security-policy": POLICY,
    "referrer-policy": "no-referrer",
    "x-content-type-options": "nosniff",
    ...simulated && { "editwire-notice": "Simulated" },
  };
}
