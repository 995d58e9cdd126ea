import { openStore } from "../../../db/postgres/store.ts";
import {
  allTopics,
  changeTopic,
  type Topic,
} from "../../../db/topics/topics.ts";
import { createLogger } from "../../../shared/telemetry/log.ts";
import { showProgress } from "../../../shared/telemetry/progress.ts";
import { retag } from "../../../tagger/retag.ts";
import { withEntries, withoutEntries } from "../../../tagger/topic_changes.ts";
import { settingsForCommand, shutdownSignal } from "../../context.ts";
import { type Format, printRows } from "../../output.ts";

interface Flags {
  format: Format;
  label?: string;
  class?: string[];
}

const COLUMNS = ["key", "label", "enabled", "classes", "keywords"];

export async function list({ format }: Flags): Promise<void> {
  await using store = await openStore(settingsForCommand());
  await printRows(await allTopics(store.sql), format, COLUMNS);
}

async function change(
  typed: string,
  format: Format,
  how: (key: string, topic: Topic | null) => Topic | null,
): Promise<void> {
  await using store = await openStore(settingsForCommand());
  // A key is matched in lower case, unless one with these exact capitals was added by SQL.
  const exists = (await allTopics(store.sql)).some(({ key }) => key === typed);
  const key = exists ? typed : typed.toLowerCase();
  const topic = await changeTopic(store.sql, key, (topic) => how(key, topic));
  if (topic || format !== "table") {
    await printRows(topic ? [topic] : [], format, COLUMNS);
  }
  createLogger("topics").info(
    `${
      topic ? "Saved" : "Removed"
    } ${key}. New edits follow at once; \`topics retag\` relabels the stored ones`,
  );
}

export function add(key: string, words: string[], flags: Flags): Promise<void> {
  const given = { words, classes: flags.class ?? [], label: flags.label };
  return change(
    key,
    flags.format,
    (key, topic) => withEntries(key, topic, given),
  );
}

export function remove(
  key: string,
  words: string[],
  flags: Flags,
): Promise<void> {
  const given = { words, classes: flags.class ?? [] };
  return change(
    key,
    flags.format,
    (key, topic) => withoutEntries(key, topic, given),
  );
}

export async function retagStore({ format }: Flags): Promise<void> {
  const signal = shutdownSignal();
  await using store = await openStore(settingsForCommand());
  let totals = { read: 0, changed: 0 };
  {
    using _progress = showProgress(() =>
      `${totals.read} edits read, ${totals.changed} relabelled`
    );
    totals = await retag(store.sql, {
      signal,
      onProgress: (now) => totals = now,
    });
  }
  await printRows([totals], format);
}
