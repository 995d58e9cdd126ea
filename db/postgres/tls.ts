import type { ConnectionOptions } from "node:tls";
import { readCertificates } from "../../shared/net/certificates.ts";
import { UsageError } from "../../shared/errors.ts";
import { type Settings, SSL_MODES } from "../../shared/settings/settings.ts";

/** libpq's parameters, and the settings that stand for them. */
const PARAMETERS = {
  sslmode: "PG_SSLMODE",
  sslrootcert: "PG_CA_FILE",
  sslcert: "PG_CERT_FILE",
  sslkey: "PG_KEY_FILE",
} as const;

const BINDING = "channel_binding";
const BINDING_MODES = ["disable", "prefer", "require"] as const;
/** A `require_auth` that accepts any login: it rules out only a method that the driver lacks anyway. */
const ANY_LOGIN = "!sspi";

// Not `new URL`, which refuses an address with several hosts.
function splitQuery(url: string): [base: string, query: URLSearchParams] {
  const [base = "", ...query] = url.split("?");
  return [base, new URLSearchParams(query.join("?"))];
}

function without(url: string, parameter: string): string {
  return url.replace(new RegExp(`(?<=[?&])${parameter}=[^&]*&?`, "g"), "");
}

/** `url` with the TLS settings as its parameters, in place of any that it has. */
export function withTlsSettings(url: string, settings: Settings): string {
  return Object.entries(PARAMETERS).reduce((address, [parameter, name]) => {
    const value = settings[name];
    if (!value) return address;
    return `${without(address, parameter)}${
      address.includes("?") ? "&" : "?"
    }${parameter}=${encodeURIComponent(value)}`;
  }, url);
}

/** The files that connecting to `url` reads. */
export function tlsFiles(url: string): string[] {
  const [, query] = splitQuery(url);
  return ["sslrootcert", "sslcert", "sslkey"]
    .flatMap((parameter) => query.getAll(parameter));
}

function tlsOptions(
  query: URLSearchParams,
  host: string,
): ConnectionOptions | "prefer" | false | undefined {
  const root = query.get("sslrootcert");
  const mode = query.get("sslmode") ??
    (root || query.has("sslcert") ? "verify-full" : null);
  if (mode === null) return undefined;
  if (!SSL_MODES.some((known) => known === mode)) {
    throw new UsageError(
      `Bad setting: sslmode in DATABASE_URL must be one of ${
        SSL_MODES.join(", ")
      }`,
    );
  }
  if (mode === "disable") return false;
  const files = readCertificates({
    ca: ["PG_CA_FILE (sslrootcert)", root === "system" ? null : root],
    cert: ["PG_CERT_FILE (sslcert)", query.get("sslcert")],
    key: ["PG_KEY_FILE (sslkey)", query.get("sslkey")],
  });
  if (mode === "verify-full" || root === "system") {
    // The driver names no host when it is an IP address, and "localhost" would be checked instead.
    return { ...files, host };
  }
  if (files.ca) return { ...files, checkServerIdentity: () => undefined };
  if (mode === "verify-ca") {
    throw new UsageError(
      "Bad setting: verify-ca needs PG_CA_FILE (sslrootcert), since anyone can get a certificate from a public authority",
    );
  }
  return mode === "require" || files.cert
    ? { ...files, rejectUnauthorized: false }
    : "prefer";
}

/** Loopback, a socket's folder, or no host at all. */
const LOCAL_HOST = /^(localhost|127(\.\d+){3}|\[::1\]|%2f.*|)(:\d*)?$/i;

/** Whether every host of an address is on this machine. */
function isLocal(base: string): boolean {
  const hosts = /\/\/(?:.*@)?([^/]*)/.exec(base)?.[1] ?? "";
  return hosts.split(",").every((host) => LOCAL_HOST.test(host));
}

interface DriverSecurity {
  ssl?: ConnectionOptions | "prefer" | false;
  channel_binding: typeof BINDING_MODES[number];
  require_auth: string;
}

/**
 * Takes libpq's TLS parameters out of `url` and into the driver's options. Each is given a value,
 * or the driver would read `PGSSLMODE` and its like, which a shell may hold for another server.
 */
export function splitTls(
  url: string,
): { address: string; tls: DriverSecurity } {
  const [base, query] = splitQuery(url);
  const host = /\/\/(?:.*@)?([^:,/]*)/.exec(base)?.[1] || "localhost";
  const usesDriverSpelling = query.has("ssl") || Deno.env.has("PGSSL");
  const ssl = tlsOptions(query, host) ??
    (usesDriverSpelling ? undefined : isLocal(base) ? false : "prefer");
  // `require` would be refused where there is no TLS to bind to.
  const binding = typeof ssl === "object" &&
    BINDING_MODES.find((mode) => mode === query.get(BINDING));
  return {
    address: [...Object.keys(PARAMETERS), BINDING].reduce(without, url),
    tls: {
      ssl,
      channel_binding: binding || "prefer",
      require_auth: query.get("require_auth") || ANY_LOGIN,
    },
  };
}
