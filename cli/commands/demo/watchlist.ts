import { saveWatched } from "../../../db/watch/lists.ts";
import { Directory } from "../../../feeds/watch/directory.ts";
import { pollFollowed } from "../../../feeds/watch/polling.ts";
import { parseThing } from "../../../feeds/watch/things.ts";
import { understand } from "../../../feeds/watch/understand.ts";
import { FIRMS } from "../../../simulator/demo/fiction/subjects.ts";
import type { WorkerContext } from "../../workers.ts";
import { scopeEntries } from "../watch/entries.ts";

const THINGS = [
  ...FIRMS.map(({ symbol }) => symbol),
  "enwiki:Port of Santa Exampla",
];

/** Follows the invented firms, an article and a region, as `watch add` does. */
export async function followFirms(
  { sql, settings }: WorkerContext,
  signal: AbortSignal,
): Promise<void> {
  await using directory = new Directory({ sql, settings, signal });
  const outcomes = await understand(directory, THINGS.map(parseThing));
  const entries = outcomes.map((outcome) => {
    if ("entry" in outcome) return outcome.entry;
    throw new Error(`Cannot make the demo's watchlist: ${outcome.refusal}`);
  });
  const scopes = await scopeEntries(sql, { region: ["middle-east"] });
  await saveWatched(sql, "default", [...entries, ...scopes]);
  await pollFollowed(sql);
}
