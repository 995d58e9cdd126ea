// The part of Fresh's route contract that this app uses, so that routes need not import Fresh.
import type { ComponentType } from "preact";
import type { Notice } from "./server/status/notices.ts";
import type { Pipeline } from "./server/status/pipeline.ts";
import type { Services } from "./server/services.ts";

export interface State {
  services: Services;
  /** Whether pages and exports must be marked as simulated. */
  simulated: boolean;
  /** The page's own part of the document title. */
  title?: string;
  /** The page's own stylesheets, as addresses of files in `static/`. */
  styles?: string[];
  /** For the status banner, which otherwise fetches them. */
  notices?: Notice[];
  /** For empty states. */
  pipeline?: Pipeline;
  /** What a chat or a social site shows under the title of a shared link. */
  preview?: string;
  /** Set by the page that has the search box in its own body. */
  searching?: boolean;
}

export interface Context {
  req: Request;
  url: URL;
  params: Record<string, string>;
  state: State;
  /** What was thrown, in `_error.tsx`. */
  error: unknown;
  next(): Promise<Response>;
}

/** Asks for the route's page component to be rendered with `data`. */
export interface PageResult<Data> {
  data: Data;
  status?: number;
  headers?: HeadersInit;
}

export interface PageProps<Data = undefined>
  extends Pick<Context, "url" | "params" | "state"> {
  data: Data;
}

export interface AppProps extends PageProps<unknown> {
  Component: ComponentType;
}
