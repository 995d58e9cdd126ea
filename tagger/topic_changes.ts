import { RESERVED_KEYS, type Topic } from "../db/topics/topics.ts";
import { UsageError } from "../shared/errors.ts";
import { tokenize } from "../shared/text/tokens.ts";

const KEY = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,39}$/u;
const SEPARATOR = /[,，、،]/;
const MAX_KEYWORD_LENGTH = 200;

/** Words and Wikidata ids as typed: one to an argument, or several with commas between. */
export interface Entries {
  words: string[];
  classes: string[];
}

function listed(texts: string[]): string[] {
  return texts.flatMap((text) => text.split(SEPARATOR))
    .map((text) => text.trim()).filter((text) => text !== "");
}

/** Keywords that match the same text are one keyword. */
function matched(keyword: string): string {
  return tokenize(keyword).join(" ");
}

function checked({ words, classes }: Entries): Entries {
  const entries = {
    words: listed(words),
    classes: listed(classes).map((id) => id.toUpperCase()),
  };
  for (const word of entries.words) {
    if (word.length > MAX_KEYWORD_LENGTH) {
      throw new UsageError(
        `A keyword may have ${MAX_KEYWORD_LENGTH} characters: "${
          word.slice(0, 30)
        }…" has ${word.length}.`,
      );
    }
    if (matched(word) === "") {
      throw new UsageError(
        `"${word}" has no letter or digit, so it could never match.`,
      );
    }
  }
  const bad = entries.classes.find((id) => !/^Q[1-9]\d*$/.test(id));
  if (bad) throw new UsageError(`"${bad}" is not a Wikidata id such as Q8486.`);
  return entries;
}

function newTopic(key: string, { words, classes }: Entries): Topic {
  if (RESERVED_KEYS.includes(key.toLowerCase())) {
    throw new UsageError(`The key "${key}" is reserved. Choose another.`);
  }
  if (!KEY.test(key)) {
    throw new UsageError(
      `"${key}" cannot be a key: use up to 40 letters, digits, - and _, and give the name with --label.`,
    );
  }
  if (words.length + classes.length === 0) {
    throw new UsageError(`The new topic "${key}" needs a word or a --class.`);
  }
  return { key, label: key, enabled: true, keywords: [], classes: [] };
}

/** The topic with more entries, and switched on. */
export function withEntries(
  key: string,
  existing: Topic | null,
  given: Entries & { label?: string },
): Topic {
  const entries = checked(given);
  const topic = existing ?? newTopic(key, entries);
  const seen = new Set(topic.keywords.map(matched));
  const added = entries.words.filter((word) =>
    !seen.has(matched(word)) && seen.add(matched(word))
  );
  return {
    key,
    label: given.label?.trim() || topic.label,
    enabled: true,
    keywords: [...topic.keywords, ...added],
    classes: [...new Set([...topic.classes, ...entries.classes])],
  };
}

/** The topic without some entries; null, for no topic at all, when none is named. */
export function withoutEntries(
  key: string,
  topic: Topic | null,
  given: Entries,
): Topic | null {
  if (!topic) {
    throw new Error(`There is no topic "${key}". \`topics list\` shows them.`);
  }
  if (given.words.length + given.classes.length === 0) return null;
  const { words, classes } = checked(given);
  if (words.length + classes.length === 0) {
    throw new UsageError(
      "Name the words to remove, or nothing to remove the whole topic.",
    );
  }
  const has = new Set(topic.keywords.map(matched));
  const absent = words.find((word) => !has.has(matched(word))) ??
    classes.find((id) => !topic.classes.includes(id));
  if (absent) {
    throw new Error(
      `"${absent}" is not among the keywords or classes of ${key}. Nothing was removed.`,
    );
  }
  const gone = new Set(words.map(matched));
  return {
    ...topic,
    keywords: topic.keywords.filter((word) => !gone.has(matched(word))),
    classes: topic.classes.filter((id) => !classes.includes(id)),
  };
}
