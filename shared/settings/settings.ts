import { resolve } from "node:path";
// A default import, because Deno 2.5, which Deploy runs, has no `parseEnv` to import by name.
import util from "node:util";
import envPaths from "env-paths";
import { z } from "zod";
import { UsageError } from "../errors.ts";
import { DAY, parseSpan } from "../time/time.ts";
import { webhooksSetting } from "./webhooks.ts";

const address = z.url({
  protocol: /^https?$/,
  error: "must be an http or https address",
});

/**
 * An address without a query or fragment, since paths are added to its end and the result may be
 * logged.
 */
const baseAddress = address.refine(
  (url) => !/[?#]/.test(url),
  "must be a base address, without ? or #",
);

/** `{host}` stands for a Wikipedia's host, such as de.wikipedia.org. */
const wikipediaAddress = z.string().refine(
  (url) =>
    address.safeParse(url.replaceAll("{host}", "en.wikipedia.org")).success,
  "must be an http or https address, in which {host} stands for a Wikipedia",
);

const postgresAddress = z.string().regex(
  /^postgres(ql)?:\/\//,
  "must look like postgres://user:password@host:5432/database",
);
const PORT_RULE = "must be a port number from 0 to 65535";
const port = z.coerce.number(PORT_RULE).int(PORT_RULE).min(0, PORT_RULE)
  .max(65535, PORT_RULE);

const headerText = z.string().regex(
  /^[\x20-\x7e]+$/,
  "must be printable ASCII, since it is sent as an HTTP header",
);

const RATE_RULE = "must be a positive number of requests a minute";

/** Milliseconds; `Infinity` for "forever". */
const age = z.string().toLowerCase()
  .transform((text) => text === "forever" ? Infinity : parseSpan(text) ?? 0)
  .refine(
    (ms) => ms >= DAY,
    "must be a span of a day or more, such as 30d, or forever",
  );

const SENSITIVITY_RULE = "must be a number from 0.25 to 4; the default is 1";

export const SSL_MODES = [
  "disable",
  "allow",
  "prefer",
  "require",
  "verify-ca",
  "verify-full",
] as const;

const schema = z.object({
  EDITWIRE_DATA_DIR: z.string().transform((path) => resolve(path))
    .default(() => envPaths("editwire", { suffix: "" }).data),
  DATABASE_URL: postgresAddress.optional(),
  ANALYST_DATABASE_URL: postgresAddress.optional(),
  PG_HOST: z.string().optional(),
  PG_PORT: port.optional(),
  PG_DB: z.string().optional(),
  PG_USER: z.string().optional(),
  PG_PASS: z.string().optional(),
  PG_SSLMODE: z.string().toLowerCase().pipe(
    z.enum(SSL_MODES, `must be one of ${SSL_MODES.join(", ")}`),
  ).optional(),
  PG_CA_FILE: z.string().optional(),
  PG_CERT_FILE: z.string().optional(),
  PG_KEY_FILE: z.string().optional(),
  KAFKA_TLS: z.stringbool("must be true or false").optional(),
  KAFKA_CA_FILE: z.string().optional(),
  KAFKA_CERT_FILE: z.string().optional(),
  KAFKA_KEY_FILE: z.string().optional(),
  KAFKA_SASL_MECHANISM: z.string().toLowerCase().pipe(z.enum(
    ["plain", "scram-sha-256", "scram-sha-512"],
    "must be plain, scram-sha-256 or scram-sha-512",
  )).optional(),
  KAFKA_SASL_USER: z.string().optional(),
  KAFKA_SASL_PASS: z.string().optional(),
  KAFKA_BOOTSTRAP: z.string().regex(
    /^[^\s,/]+:\d+(\s*,\s*[^\s,/]+:\d+)*$/,
    "must be host:port, or several separated by commas",
  ).transform((list) => list.split(/\s*,\s*/)).optional(),
  KAFKA_TOPIC: z.string().regex(
    /^[\w.-]{1,230}$/,
    "may hold only letters, digits, '.', '_' and '-'",
  ).default("wm-recentchange"),
  KAFKA_GROUP_ID: z.string().default("editwire-tagger"),
  KAFKA_STARTING_OFFSETS: z.string().toLowerCase().pipe(
    z.enum(["earliest", "latest"], "must be earliest or latest"),
  ).default("earliest"),
  WIKI_STREAM_URL: address.default(
    "https://stream.wikimedia.org/v2/stream/recentchange",
  ),
  WIKIDATA_API_URL: address.default("https://www.wikidata.org/w/api.php"),
  WIKIPEDIA_API_URL: wikipediaAddress.default("https://{host}/w/api.php"),
  EDITWIRE_TEXTS: z.string().toLowerCase().pipe(
    z.enum(["on", "off"], "must be on or off"),
  ).default("on"),
  WIKIDATA_RATE: z.coerce.number(RATE_RULE).positive(RATE_RULE).optional(),
  WIKIDATA_MAXLAG: z.coerce.number("must be a number of seconds").int()
    .positive().optional(),
  WIKI_USER_AGENT: headerText.optional(),
  WIKI_CONTACT: headerText.optional(),
  EDITWIRE_ARCHIVE_DIR: z.string().optional(),
  EDITWIRE_KEEP_EDITS: age.default(90 * DAY),
  EDITWIRE_KEEP_RAW: age.default(30 * DAY),
  // Unset, it is left to the store: see `thinsPolledNews`.
  EDITWIRE_KEEP_NEWS: age.optional(),
  EDITWIRE_KEEP_MINUTE_PRICES: age.default(Infinity),
  EDITWIRE_KEEP_REJECTED: age.default(Infinity),
  EDITWIRE_FEEDS: z.string().toLowerCase()
    .transform((list) => list === "none" ? [] : list.split(/\s*,\s*/))
    .pipe(
      z.array(
        z.enum(
          ["prices", "gdelt"],
          "must be prices, gdelt, both with a comma, or none",
        ),
      ),
    )
    .default(["prices", "gdelt"]),
  PAGEVIEWS_API_URL: baseAddress.default("https://wikimedia.org/api/rest_v1"),
  DUMPS_URL: baseAddress.default("https://dumps.wikimedia.org"),
  GDELT_URL: baseAddress.default(
    "https://storage.googleapis.com/data.gdeltproject.org/gdeltv2",
  ),
  YAHOO_URL: baseAddress.default("https://query1.finance.yahoo.com"),
  TWELVE_DATA_URL: baseAddress.default("https://api.twelvedata.com"),
  TWELVE_DATA_KEY: headerText.optional(),
  PRICES_RATE: z.coerce.number(RATE_RULE).positive(RATE_RULE).optional(),
  EDITWIRE_SENSITIVITY: z.coerce.number(SENSITIVITY_RULE)
    .min(0.25, SENSITIVITY_RULE).max(4, SENSITIVITY_RULE).default(1),
  EDITWIRE_ALLOW_NET: z.string().regex(
    /^[\w.*:[\]-]+(\s*,\s*[\w.*:[\]-]+)*$/,
    "must be host or host:port, or several separated by commas",
  ).transform((list) => list.split(/\s*,\s*/)).optional(),
  EDITWIRE_ALLOWED_HOSTS: z.string().toLowerCase().regex(
    /^[\w.*-]+(\s*,\s*[\w.*-]+)*$/,
    "must be host names separated by commas, or *",
  ).transform((list) => list.split(/\s*,\s*/)).optional(),
  EDITWIRE_TOKEN: headerText.optional(),
  EDITWIRE_RATE_LIMIT: z.string().regex(
    /^\d{1,9}$/,
    "must be a whole number of requests a minute, or 0 for no limit",
  ).transform(Number).optional(),
  EDITWIRE_PUBLIC_ORIGIN: address.transform((url) => new URL(url).origin)
    .optional(),
  EDITWIRE_WEBHOOKS: webhooksSetting.default([]),
  HOST: z.string().default("127.0.0.1"),
  PORT: port.default(8000),
  HEALTH_PORT: port.optional(),
  LOG_FORMAT: z.string().toLowerCase().pipe(
    z.enum(["text", "json"], "must be text or json"),
  ).default("text"),
});

export const SETTING_NAMES = schema.keyof().options;

export type Settings = z.infer<typeof schema> & {
  /** True only under `demo`; no variable can set it. */
  simulated: boolean;
};

type Variables = Record<string, string | undefined>;

/** Validates variables. An empty one counts as unset, as compose files leave them. */
export function parseSettings(variables: Variables): Settings {
  const given = Object.keys(schema.shape)
    .map((name) => [name, variables[name]?.trim()])
    .filter(([, value]) => value);
  const result = schema.safeParse(Object.fromEntries(given));
  if (result.success) return { ...result.data, simulated: false };
  // Values are left out of the message: some are secrets.
  const faults = result.error.issues.map((i) =>
    `${String(i.path[0])} ${i.message}`
  );
  throw new UsageError(`Bad setting: ${[...new Set(faults)].join("; ")}`);
}

function readEnvFile(): Variables {
  try {
    const bytes = Deno.readFileSync(".env");
    // PowerShell's `>` writes UTF-16.
    const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0];
    const text = new TextDecoder(encoding).decode(bytes);
    const variables: Variables = util.parseEnv(text.replace(/\r\n?/g, "\n"));
    const broken = SETTING_NAMES.find((name) =>
      variables[name]?.includes("\ufffd")
    );
    if (broken) {
      throw new Error(`${broken} is not UTF-8; save the file as UTF-8`);
    }
    if (text.includes("\0")) {
      throw new Error("it is not text; save it as UTF-8");
    }
    return variables;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return {};
    throw new UsageError("Cannot read .env", { cause: error });
  }
}

/** The environment, over the `.env` file of the current folder. */
export function loadVariables(): Variables {
  return { ...readEnvFile(), ...Deno.env.toObject() };
}

export function loadSettings(): Settings {
  return parseSettings(loadVariables());
}
