import type { RawEvent } from "../../shared/domain/edit.ts";
import { SECOND } from "../../shared/time/time.ts";
import { hostOfWiki, type Page } from "../../shared/domain/wikis.ts";
import { below, pick, type Random, seeded, uuid } from "./random.ts";

export interface TimedEvent extends RawEvent {
  meta: { id: string; dt: string; domain: string; stream: string };
}

// Summaries say nothing about the subject: the articles are real, the edits are not.
const SUMMARIES: Record<string, string[]> = {
  enwiki: [
    "",
    "copyedit",
    "added a source",
    "/* History */",
    "fixed a typo",
    "/* References */ repaired a link",
    "updated the infobox",
    "/* See also */",
  ],
  dewiki: ["", "Tippfehler", "/* Geschichte */", "Beleg ergänzt"],
  frwiki: ["", "orthographe", "/* Histoire */", "ajout d'une source"],
  eswiki: ["", "ortografía", "/* Historia */", "añado una referencia"],
  itwiki: ["", "refuso", "/* Storia */"],
  ptwiki: ["", "ortografia", "/* História */"],
  ruwiki: ["", "оформление", "/* История */", "орфография"],
  ukwiki: ["", "правопис", "/* Історія */"],
  jawiki: ["", "誤字修正", "出典を追加"],
  zhwiki: ["", "修正笔误", "补充来源"],
  arwiki: ["", "تدقيق لغوي", "إضافة مصدر"],
  fawiki: ["", "ویرایش جزئی", "افزودن منبع"],
  hewiki: ["", "הגהה", "הוספת מקור"],
};

export const BOT_SHARE = 0.12;
const TEMPORARY_SHARE = 0.15;

export interface Editor {
  user: string;
  bot: boolean;
}

/** The shape of a temporary account, with a leading zero that no real one has. */
export function loggedOut(random: Random, time: number): Editor {
  const serial = String(below(random, 10_000)).padStart(5, "0");
  const year = new Date(time).getUTCFullYear();
  return { user: `~${year}-${serial}-00`, bot: false };
}

export function anyEditor(random: Random, time: number): Editor {
  const draw = random();
  if (draw < BOT_SHARE) {
    return { user: `SimulatedBot ${1 + below(random, 12)}`, bot: true };
  }
  if (draw < BOT_SHARE + TEMPORARY_SHARE) return loggedOut(random, time);
  const number = 1 + Math.floor(random() ** 3 * 5000);
  return { user: `Simulated editor ${number}`, bot: false };
}

/** An editor drawn from so large a pool that the same one hardly ever comes twice. */
export function stranger(random: Random): Editor {
  return {
    user: `Simulated editor ${5001 + below(random, 900_000)}`,
    bot: false,
  };
}

function envelope(random: Random, time: number, domain: string): TimedEvent {
  return {
    $schema: "/mediawiki/recentchange/1.0.0",
    meta: {
      id: uuid(random),
      dt: new Date(time).toISOString(),
      domain,
      stream: "mediawiki.recentchange",
    },
  };
}

interface Change extends Page {
  host: string;
  namespace: number;
  type: string;
}

function changeEvent(
  random: Random,
  time: number,
  { host, ...change }: Change,
): TimedEvent {
  const { user, bot } = anyEditor(random, time);
  const event = {
    ...envelope(random, time, host),
    ...change,
    comment: pick(random, SUMMARIES[change.wiki] ?? [""], 1.5),
    timestamp: Math.floor(time / SECOND) - below(random, 3),
    user,
    bot,
    server_url: `https://${host}`,
    server_name: host,
    server_script_path: "/w",
  };
  if (change.type !== "edit") return event;
  const size = 8000 + below(seeded(change.title), 120_000);
  const bytes = Math.floor(Math.exp(random() * random() * 8.5));
  // Far above Wikipedia's real revision ids, so that no link leads to a real person's edit.
  const revision = time * 1000 + below(random, 1000);
  return {
    ...event,
    minor: bot || random() < 0.2,
    length: { old: size, new: size + (random() < 0.7 ? bytes : -bytes) },
    revision: { old: revision - 1, new: revision },
  };
}

/** An edit to an article at `time`, in epoch milliseconds. */
export function articleEdit(
  random: Random,
  time: number,
  page: Page,
): TimedEvent {
  const host = hostOfWiki(page.wiki);
  if (!host) throw new RangeError(`"${page.wiki}" is not a Wikipedia`);
  return changeEvent(random, time, {
    ...page,
    host,
    namespace: 0,
    type: "edit",
  });
}

/** A move or a protection of an article, as the stream reports it. */
export function logEntry(
  time: number,
  page: Page,
  action: "move" | "protect",
  log_params: object,
): TimedEvent {
  const host = hostOfWiki(page.wiki) ?? "";
  const change = { ...page, host, namespace: 0, type: "log" };
  const event = changeEvent(seeded(`log ${time}`), time, change);
  return { ...event, log_type: action, log_action: action, log_params };
}

const COMMONS = { wiki: "commonswiki", host: "commons.wikimedia.org" };
const WIKIDATA = { wiki: "wikidatawiki", host: "www.wikidata.org" };
const WIKTIONARY = { wiki: "enwiktionary", host: "en.wiktionary.org" };
const ENGLISH = { wiki: "enwiki", host: "en.wikipedia.org" };

const MIX = [
  [44, COMMONS, "categorize", 14, "Category:Simulated "],
  [18, ENGLISH, "categorize", 14, "Category:Simulated "],
  [14, WIKIDATA, "edit", 0, "Q1999"],
  [12, COMMONS, "edit", 6, "File:Simulated "],
  [3, COMMONS, "log", 6, "File:Simulated "],
  [3, WIKTIONARY, "edit", 0, "simulated "],
  [3, ENGLISH, "edit", 3, "User talk:Simulated editor "],
  [2, ENGLISH, "edit", 118, "Draft:Simulated "],
  [1, ENGLISH, "log", 0, "Simulated page "],
] as const;

const OTHER_CHANGES = MIX.flatMap(([percent, site, type, namespace, title]) =>
  Array<Change>(percent).fill({ ...site, type, namespace, title })
);

/** One of the four events in five that are not article edits. */
export function otherEvent(random: Random, time: number): TimedEvent {
  const change = pick(random, OTHER_CHANGES);
  const title = change.title + below(random, 100_000);
  return changeEvent(random, time, { ...change, title });
}

/** The monitoring event that Wikimedia mixes into its streams. */
export function canary(random: Random, time: number): TimedEvent {
  return envelope(random, time, "canary");
}
