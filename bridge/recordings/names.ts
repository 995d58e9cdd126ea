import { hostOfWiki, wikiOfHost } from "../../shared/domain/wikis.ts";
import { UsageError } from "../../shared/errors.ts";
import { excerpt } from "../../shared/files/errors.ts";

export interface Site {
  wiki?: string;
  server_name?: string;
}

/** The wiki meant by `enwiki`, `en`, `#en.wikipedia`, `en.wikipedia.org` or an address there. */
export function siteOf(text: string): Site | null {
  const name = /^(?:https?:\/\/|#)?([a-z0-9_.-]{2,60})(?:\/|$)/
    .exec(text.trim().toLowerCase())?.[1];
  if (!name) return null;
  if (name.includes(".")) {
    const host = /^[^.]+\.wik[a-z]+$/.test(name) ? `${name}.org` : name;
    const wiki = wikiOfHost(host);
    return wiki ? siteOf(wiki) : { server_name: host };
  }
  const id = name.replaceAll("-", "_").replace(/_p$/, "");
  const wiki = !id.includes("wik") && hostOfWiki(`${id}wiki`)
    ? `${id}wiki`
    : id;
  return { wiki, server_name: hostOfWiki(wiki) ?? undefined };
}

/** The Wikipedia that the flag `--wiki` names. */
export function checkedSite(name: string): Required<Site> {
  const { wiki, server_name } = siteOf(name) ?? {};
  if (wiki && server_name) return { wiki, server_name };
  throw new UsageError(
    `--wiki takes a Wikipedia such as enwiki or de.wikipedia.org: got ${
      excerpt(name)
    }`,
  );
}

const BOT_ENDING = /bot(?:[ _-]?\d+|[ _](?:[ivx]+|ng))?$/i;
const BOT_LIKE_SURNAME =
  /(?:[Tt]al|[Aa]b|(?:\b|_)(?:[Cc]h?a|[Ss]a|[Jj]a|[Bb]ar|[Tt]ur|[Rr][ai]|[Tt]h?i|[Ll]a|[Hh]er))bot[^a-z]*$|(?:TAL|AB)BOT$/;

/** Whether a user name is formed as bot accounts' are: ClueBot NG, Citation bot, Xqbot. */
export function isBotName(user: string): boolean {
  return BOT_ENDING.test(user) && !BOT_LIKE_SURNAME.test(user);
}
