import { z } from "zod";
import { VERSION } from "../../../shared/net/user_agent.ts";
import type { Endpoint } from "./endpoint.ts";

type Schema = z.core.JSONSchema.BaseSchema;
type Schemas = Record<string, unknown>;

const MOMENT =
  "A date, a time (UTC unless it has an offset), or a span back from now such as 6h";

const MEANINGS: Record<string, string> = {
  country: "Two-letter ISO codes; a row matches on any. * is everything",
  region:
    "Regions, such as middle-east or eu. Their countries are added to those of country",
  symbol:
    "Tickers as Yahoo spells them, such as BA or 2330.TW; a row matches on any",
  list: "Watchlists by name; a row matches on any entry",
  page_qid: "Wikidata items, such as Q66; a row matches on any",
  hide: "Leaves out what is about sport, entertainment or both",
  topic: "Topic keys; a row matches on any. all is everything",
  from: `Included. ${MOMENT}`,
  to: `Not included. ${MOMENT}`,
  limit: "The most rows to give",
  format: "The form of the response",
  cursor: "From the Link header of the page before",
};

const MEDIA_TYPES: Record<string, string> = {
  csv: "text/csv",
  geojson: "application/geo+json",
  html: "text/html",
  parquet: "application/vnd.apache.parquet",
  svg: "image/svg+xml",
};

const FAILURES = {
  400: "A bad or unknown parameter",
  401: "The server has an access token, and the request lacks it",
  429: "Too many requests; see Retry-After",
  503: "The database is away or the server is busy; see Retry-After",
};

export const failure = z.object({
  error: z.string(),
  parameter: z.string().optional(),
}).meta({ id: "Failure" });

/** Removes the parts of zod's JSON Schema that tell a client nothing. */
function dropNoise({ jsonSchema }: { jsonSchema: Schema }): void {
  if (jsonSchema.format) delete jsonSchema.pattern;
  if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
  if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
}

/** Moves the named schemas within `body` to `named`, and refers to them there. */
function bodySchema(body: z.ZodType, named: Schemas): unknown {
  // Wrapped, so that a named schema at the top is referred to like any other.
  const whole = z.toJSONSchema(z.object({ body }), {
    io: "input",
    override: dropNoise,
  });
  const { $defs, properties } = JSON.parse(
    JSON.stringify(whole).replaceAll("#/$defs/", "#/components/schemas/"),
  );
  Object.assign(named, $defs);
  return properties.body;
}

function valueSchema(parameter: z.core.$ZodType): Schema {
  const { $schema: _, ...schema } = z.toJSONSchema(parameter, {
    unrepresentable: "any",
    override: dropNoise,
  });
  // Times, cursors and unions are text with a syntax of their own.
  return schema.type ? schema : { type: "string" };
}

function parametersOf({ parameters, meanings }: Endpoint) {
  const all: z.ZodRawShape = Object.assign({}, ...parameters);
  return Object.entries(all).map(([name, parameter]) => ({
    name,
    in: "query",
    description: meanings?.[name] ?? MEANINGS[name],
    required: parameters.every((shape) => name in shape) &&
      !z.safeParse(parameter, undefined).success,
    explode: false,
    schema: valueSchema(parameter),
  }));
}

function operationOf(path: string, endpoint: Endpoint, named: Schemas) {
  const { summary, response, events } = endpoint;
  const parameters = parametersOf(endpoint);
  const find = (name: string) => parameters.find((p) => p.name === name);
  const content: Record<string, object> = {};
  if (response) {
    content["application/json"] = { schema: bodySchema(response, named) };
  }
  for (const format of find("format")?.schema.enum ?? []) {
    content[MEDIA_TYPES[String(format)] ?? "application/json"] ??= {};
  }
  if (events) {
    const data = Object.entries(events).map((
      [name, body],
    ) => [name, bodySchema(body, named)]);
    content["text/event-stream"] = {
      schema: { type: "string" },
      "x-events": Object.fromEntries(data),
    };
  }
  const headers = find("cursor") && {
    Link: {
      description: 'The next page, as rel="next"; absent on the last',
      schema: { type: "string" },
    },
  };
  const failed = { "application/json": { schema: bodySchema(failure, named) } };
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]) => ({
    name,
    in: "path",
    description: endpoint.meanings?.[name],
    required: true,
    schema: { type: "string" },
  }));
  const missing = inPath.length > 0 && { 404: "There is no such thing" };
  const failures = Object.entries({ ...FAILURES, ...missing }).map((
    [status, description],
  ) => [status, { description, content: failed }]);
  return {
    operationId: path.replace("/api/", "").replaceAll(/[{}]/g, "").replaceAll(
      /\W/g,
      "_",
    ),
    summary,
    parameters: [...inPath, ...parameters],
    responses: {
      200: { description: summary, headers, content },
      ...Object.fromEntries(failures),
    },
  };
}

/** The OpenAPI 3.1 document for some endpoints, by path. */
export function openApiDocument(endpoints: Record<string, Endpoint>): object {
  const schemas: Schemas = {};
  const paths = Object.entries(endpoints).map((
    [path, endpoint],
  ) => [path, { get: operationOf(path, endpoint, schemas) }]);
  return {
    openapi: "3.1.0",
    info: {
      title: "Editwire",
      version: VERSION,
      description:
        "Wikipedia's edits by country and topic, the alerts and bulletins that they raise, and the markets beside them. Read-only; times are in UTC.",
      license: { name: "MIT", identifier: "MIT" },
    },
    servers: [{ url: "/" }],
    security: [{}, { bearer: [] }, { basic: [] }],
    paths: Object.fromEntries(paths),
    components: {
      schemas,
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        basic: { type: "http", scheme: "basic" },
      },
    },
  };
}
