// Alerts and bulletins as programs get them: from the API, the stream, hooks, commands and MCP.
import type { StoredBulletin } from "../db/bulletins/reads.ts";
import { DETECTED_COLUMNS, type Spike } from "../db/spikes/reads.ts";
import {
  type HeadlineDetail,
  QUOTE_CREDIT,
  revisionUrl,
  type Source,
} from "../shared/domain/addition.ts";

export const ONE_EDIT = "This bulletin rests on one edit.";

export const CREDIT = {
  credit: QUOTE_CREDIT.text,
  licence_url: QUOTE_CREDIT.licence_url,
};
type Credit = typeof CREDIT;

export type PublishedAlert = Omit<Spike, "headline_detail"> & {
  headline_detail: (HeadlineDetail & Credit) | null;
};

export type PublishedBulletin = StoredBulletin & Credit & {
  /** The diff of its revision. */
  url: string;
  sourced: boolean;
  basis: "one edit";
};

/** A stranger's address in its normal form, if it is safe to link: http or https, with no login. */
export function webAddress(url: string): string | null {
  const parsed = URL.parse(url);
  const safe = parsed && /^https?:$/.test(parsed.protocol) &&
    !parsed.username && !parsed.password;
  return safe ? parsed.href : null;
}

export const linkable = (sources: Source[]): Source[] =>
  sources.filter(({ url }) => webAddress(url));

export function publishedAlert(
  { id, headline, headline_detail, ...rest }: Spike,
): PublishedAlert {
  const detail = headline && headline_detail
    ? {
      ...headline_detail,
      sources: linkable(headline_detail.sources),
      ...CREDIT,
    }
    : null;
  return { id, headline, headline_detail: detail, ...rest };
}

export function publishedBulletin(bulletin: StoredBulletin): PublishedBulletin {
  const sources = linkable(bulletin.sources);
  return {
    ...bulletin,
    sources,
    sourced: sources.length > 0,
    basis: "one edit",
    url: revisionUrl(bulletin),
    ...CREDIT,
  };
}

/** Programs read these by position, so a new column belongs in `FULL_ALERT_TABLE`. */
export const ALERT_TABLE = DETECTED_COLUMNS.filter((column) =>
  column !== "evidence"
);

export const FULL_ALERT_TABLE = [
  ...ALERT_TABLE,
  "pace",
  "story_id",
  "symbols",
  "category",
  "headline",
  "headline_url",
  "headline_sourced",
  "headline_sources",
  "headline_credit",
];

export const BULLETIN_TABLE = [
  "id",
  "dt",
  "symbols",
  "text",
  "sourced",
  "sources",
  "standing",
  "withdrawn_at",
  "basis",
  "wiki",
  "title",
  "page_qid",
  "rev_id",
  "country_codes",
  "topics",
  "category",
  "url",
  "credit",
];

export const BULLETIN_FIELDS = [
  ...BULLETIN_TABLE,
  "symbol_links",
  "licence_url",
];

/** Separated by spaces, since an address may hold a comma. */
const addresses = (sources: Source[]): string =>
  sources.map(({ url }) => webAddress(url)).join(" ");

/** With the columns of `FULL_ALERT_TABLE`, none of them nested. */
export function flatAlert(alert: PublishedAlert): object {
  const detail = alert.headline_detail;
  return {
    ...alert,
    headline_url: detail?.url,
    headline_sourced: detail?.sourced,
    headline_sources: detail && addresses(detail.sources),
    headline_credit: detail?.credit,
  };
}

/** With the columns of `BULLETIN_TABLE`, none of them nested. */
export function flatBulletin(bulletin: PublishedBulletin): object {
  return { ...bulletin, sources: addresses(bulletin.sources) };
}
