import { openStore } from "../../../db/postgres/store.ts";
import {
  DEFAULT_LIST,
  deleteWatched,
  readWatched,
  saveWatched,
} from "../../../db/watch/lists.ts";
import { parseThing } from "../../../feeds/watch/things.ts";
import { settingsForCommand } from "../../context.ts";
import { type Format, printRows } from "../../output.ts";

const COLUMNS = ["list", "kind", "value", "label", "page_qid"];

export async function list(
  flags: { list?: string; format: Format },
): Promise<void> {
  await using store = await openStore(settingsForCommand());
  const rows = await readWatched(store.sql, flags.list);
  await printRows(rows, flags.format, COLUMNS);
}

export async function add(
  things: string[],
  { list = DEFAULT_LIST, format }: { list?: string; format: Format },
): Promise<void> {
  const entries = things.map(parseThing);
  await using store = await openStore(settingsForCommand());
  for (const entry of entries) await saveWatched(store.sql, list, entry);
  await printRows(entries.map((one) => ({ list, ...one })), format, COLUMNS);
}

export async function remove(
  things: string[],
  { list = DEFAULT_LIST }: { list?: string },
): Promise<void> {
  const entries = things.map(parseThing);
  await using store = await openStore(settingsForCommand());
  for (const entry of entries) {
    await deleteWatched(store.sql, { list, ...entry });
  }
}
