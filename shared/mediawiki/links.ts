import { unescapeXml } from "./xml.ts";

// A link's target, or the start of something inside which brackets make no link.
const LINK_OR_LITERAL =
  /\[\[([^[\]{}|\n]{1,1000})(?=\||\]\])|&lt;(?:!--|(nowiki|pre|math|syntaxhighlight|source)(?: [^&\n/]{0,200}(?:&quot;[^&\n/]{0,200}){0,8})?(?:&gt;|>))/g;

/** What stands between `[[` and `|` or `]]` in wikitext that is still escaped as XML. */
export function linksIn(escaped: string): string[] {
  const targets: string[] = [];
  const neverClosed = new Set<string>();
  let lastEscapedEnd: number | undefined;
  LINK_OR_LITERAL.lastIndex = 0;
  for (let match; (match = LINK_OR_LITERAL.exec(escaped));) {
    if (match[1]) {
      targets.push(match[1]);
      continue;
    }
    const closer = match[2]
      ? `&lt;/${match[2]}`
      : (lastEscapedEnd ??= escaped.lastIndexOf("--&gt;")) >= match.index
      ? "--&gt;"
      : "-->";
    if (neverClosed.has(closer)) continue;
    const end = escaped.indexOf(closer, LINK_OR_LITERAL.lastIndex);
    if (end >= 0) LINK_OR_LITERAL.lastIndex = end;
    // An open comment hides the rest of the page; an open tag is plain text.
    else if (match[2]) neverClosed.add(closer);
    else break;
  }
  return targets;
}

const NEEDS_NORMALISING = /[^ -~]|[&%#_]|^[ :]| $| {2}/;

function percentDecoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** The title that a target from `linksIn` names; empty for a link within its own page. */
export function titleOfLink(target: string, capitalises: boolean): string {
  const title = !NEEDS_NORMALISING.test(target)
    ? target
    // Once for the XML, and once for the entities that editors write.
    : percentDecoded(unescapeXml(unescapeXml(target)))
      .replace(/#.*|[\u200e\u200f\u202a-\u202e]/gs, "")
      .replace(/[\s_\p{Cc}]+/gu, " ").replace(/^ ?:? ?| $/g, "").normalize();
  const [first = ""] = title;
  const capital = capitalises ? first.toUpperCase() : first;
  // MediaWiki leaves ß alone, and Georgian, whose capitals are not used in titles.
  const isKept = capital === first || capital.length !== first.length ||
    /[\u10d0-\u10ff]/.test(first);
  return isKept ? title : capital + title.slice(first.length);
}
