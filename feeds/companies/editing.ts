import { z } from "zod";
import type { EditedDay } from "../../db/watch/days.ts";
import { personOf } from "../../shared/domain/people.ts";
import type { Page } from "../../shared/domain/wikis.ts";
import type { ApiOptions, WikipediaApi } from "../../shared/mediawiki/api.ts";
import { DAY, isoDay } from "../../shared/time/time.ts";

/** A history does not say who is a bot, but Wikipedia asks bots to say so in their names. */
const BOT_NAME =
  /(Bot|BOT)(?![a-z])|[\s_-]bot\b|(?<![Tt]al|[Aa]b|[Cc]a|[Cc]ha)bot\d*$/;

const answer = z.object({
  query: z.object({
    pages: z.tuple([z.object({
      revisions: z.array(z.object({
        timestamp: z.iso.datetime(),
        /** Absent when it is hidden. */
        user: z.string().default(""),
      })).default([]),
    })]),
  }),
});

/** Every UTC day from `first` to `last`. */
export function daysBetween(first: string, last: string): string[] {
  const start = Date.parse(first);
  const length = (Date.parse(last) - start) / DAY + 1;
  return Array.from({ length }, (_, i) => isoDay(start + i * DAY));
}

/** An article's edits on each day from `first` to `last`, from its history. No name is kept. */
export async function fetchEditing(
  api: WikipediaApi,
  { wiki, title }: Page,
  [first, last]: [string, string],
  options: ApiOptions,
): Promise<EditedDay[]> {
  const parts = api.queryAll(wiki, {
    titles: title,
    prop: "revisions",
    rvprop: "timestamp|user",
    rvlimit: "max",
    rvstart: `${last}T23:59:59Z`,
    rvend: `${first}T00:00:00Z`,
  }, options);
  const revisions = [];
  for await (const part of parts) {
    revisions.push(...answer.parse(part).query.pages[0].revisions);
  }
  const byDay = Map.groupBy(revisions, (one) => one.timestamp.slice(0, 10));
  return daysBetween(first, last).map((day) => {
    const edits = byDay.get(day) ?? [];
    const people = edits.filter(({ user }) => !BOT_NAME.test(user));
    return {
      day,
      edits: edits.length,
      human_edits: people.length,
      editors: new Set(people.map(({ user }) => personOf(user))).size,
    };
  });
}
