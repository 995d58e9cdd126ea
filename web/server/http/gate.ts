import { createHash, timingSafeEqual } from "node:crypto";
import type { Settings } from "../../../shared/settings/settings.ts";
import { standardHeaders } from "./headers.ts";
import { answersTo, type HostSettings } from "./hosts.ts";
import { RateLimit } from "./rate_limit.ts";

export type GateSettings =
  & HostSettings
  & Pick<Settings, "EDITWIRE_TOKEN" | "EDITWIRE_RATE_LIMIT">;

const DEFAULT_RATE = 6000;
const LOOPBACK_ADDRESS = /^((::ffff:)?127\.|::1$)/;

/**
 * Tokens are compared as digests, which have one length, so that timing does
 * not reveal the token's length.
 */
function digest(text: string): Uint8Array {
  return createHash("sha256").update(text).digest();
}

/** A bearer token, or the password of Basic authentication. */
function offeredToken(request: Request): string {
  const header = request.headers.get("authorization") ?? "";
  const [, scheme, value = ""] = /^(bearer|basic) +(.+)$/i.exec(header) ?? [];
  if (scheme?.toLowerCase() !== "basic") return value;
  try {
    return atob(value).replace(/^[^:]*:/, "");
  } catch {
    return "";
  }
}

function refusal(
  status: number,
  error: string,
  headers: Record<string, string>,
): Response {
  return Response.json({ error }, {
    status,
    headers: { ...standardHeaders(false), ...headers },
  });
}

/**
 * Checks the host name, the access token and the rate limit. Each server asks it before
 * answering any request, static files included.
 */
export class Gate {
  #hosts: HostSettings;
  #token: Uint8Array | null;
  #rate: RateLimit | null;
  #sparesLoopback: boolean;

  constructor(settings: GateSettings) {
    const { EDITWIRE_TOKEN, EDITWIRE_RATE_LIMIT } = settings;
    this.#hosts = settings;
    this.#token = EDITWIRE_TOKEN ? digest(EDITWIRE_TOKEN) : null;
    const perMinute = EDITWIRE_RATE_LIMIT ?? DEFAULT_RATE;
    this.#rate = perMinute > 0 ? new RateLimit(perMinute) : null;
    this.#sparesLoopback = EDITWIRE_RATE_LIMIT === undefined;
  }

  /** Whether the request has the token, or none is needed. */
  trusts(request: Request): boolean {
    return !this.#token ||
      timingSafeEqual(this.#token, digest(offeredToken(request)));
  }

  /** The answer to a request that may not pass; null for one that may. */
  refuse(request: Request, client: Deno.Addr): Response | null {
    // A browser gives the token to no other site's name, so with one any name is safe.
    if (!this.#token && !answersTo(request.url, this.#hosts)) {
      const name = URL.parse(request.url)?.hostname.replace(/\.$/, "");
      return refusal(
        403,
        `This server does not answer to the name ${name}. If that name is yours, set EDITWIRE_ALLOWED_HOSTS=${name} (several are separated by commas) or EDITWIRE_TOKEN, and restart. Under Compose, put it in .env and run docker compose up -d.`,
        {},
      );
    }
    const health = URL.parse(request.url)?.pathname === "/healthz";
    // A health check with credentials reveals whether the token is right, so
    // only one without them escapes the rate limit.
    if (health && !request.headers.has("authorization")) return null;
    const wait = this.#secondsToWait(client);
    if (wait > 0) {
      return refusal(429, `Too many requests. Try again in ${wait} s.`, {
        "retry-after": String(wait),
      });
    }
    if (health || this.trusts(request)) return null;
    return refusal(
      401,
      "This server needs its access token: as the password, with any user name, or as Authorization: Bearer.",
      { "www-authenticate": 'Basic realm="Editwire"' },
    );
  }

  #secondsToWait(client: Deno.Addr): number {
    const address = "hostname" in client ? client.hostname : "";
    if (this.#sparesLoopback && LOOPBACK_ADDRESS.test(address)) return 0;
    return this.#rate?.take(address) ?? 0;
  }
}
