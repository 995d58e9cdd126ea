import type { z } from "zod";

/** What a route under `routes/api/` exports as `api`, for the OpenAPI document. */
export interface Endpoint {
  summary: string;
  /** The shapes that the route gives to `parseQuery`, one for each of its modes. */
  parameters: z.ZodRawShape[];
  /** What parameters mean, where they are the route's own or differ from a list's. */
  meanings?: Record<string, string>;
  /** The JSON body. */
  response?: z.ZodType;
  /** The data of each server-sent event, by its name. */
  events?: Record<string, z.ZodType>;
}

/** A route's `api`. Those that serve only the dashboard are left out of the document. */
export type Description = Endpoint | "dashboard";
