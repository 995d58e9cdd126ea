import { z } from "zod";
import { diffUrl, type Page } from "./wikis.ts";

export const sourceSchema = z.object({
  /** Always http or https. It is a stranger's address, and is never fetched. */
  url: z.string(),
  /** Without `www.`. */
  host: z.string(),
  /** When it was published, as `YYYY-MM-DD`, if the citation or the address says so. */
  date: z.string().nullable(),
});

/** A reference that an editor cited. */
export type Source = z.infer<typeof sourceSchema>;

/** What one edit added to an article: a row of `wm_addition` as it is published. */
export interface Addition extends Page {
  page_qid: string | null;
  rev_id: number;
  dt: Date;
  /** Plain sentences. Each paragraph, list item or infobox field has its own line. */
  text: string;
  sources: Source[];
  /** False once it is reverted, or removed by a later edit. */
  standing: boolean;
}

/** An addition that is news on a followed article or a listed company. It rests on one edit. */
export interface Bulletin extends Addition {
  id: string;
  country_codes: string[];
  topics: string[];
  symbols: string[];
}

export const headlineDetailSchema = z.object({
  wiki: z.string(),
  title: z.string(),
  rev_id: z.number(),
  dt: z.iso.datetime(),
  /** The diff of the revision that is quoted. */
  url: z.string(),
  sources: z.array(sourceSchema),
  sourced: z.boolean(),
});

/** The column `wm_spike.headline_detail`: where the headline comes from. */
export type HeadlineDetail = z.infer<typeof headlineDetailSchema>;

/** What Wikipedia's licence asks for beside a quote, together with a link to the revision. */
export const QUOTE_CREDIT = {
  text: "Text from Wikipedia, CC BY-SA 4.0",
  licence: "CC BY-SA 4.0",
  licence_url: "https://creativecommons.org/licenses/by-sa/4.0/",
} as const;

/** The diff of a quoted revision, which names its author. */
export function revisionUrl(quote: Page & { rev_id: number }): string {
  return diffUrl({ ...quote, rev_new: quote.rev_id });
}

const REGISTERED_NAME =
  /[^.]+\.(?:(?:com?|org?|net?|gov?|gob|gouv|edu|ac)\.[a-z]{2}|[^.]+)$/;

/** The site that a host belongs to: `bbc.co.uk` for `news.bbc.co.uk`. */
export function siteOfHost(host: string): string {
  return REGISTERED_NAME.exec(host)?.[0] ?? host;
}

/** One site for each publisher, in order of appearance: `bbc.com` and `bbc.co.uk` are one. */
export function publishersOf(sources: Source[]): string[] {
  const sites = sources.map(({ host }) => siteOfHost(host));
  return [...Map.groupBy(sites, (site) => site.split(".")[0]).values()]
    .flatMap((same) => same.slice(0, 1));
}
