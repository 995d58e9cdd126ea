import { printable } from "../../../shared/text/clean.ts";
import type { Context } from "../../route.ts";
import { fixedContent } from "../http/fixed_content.ts";

export interface Entry {
  id: string;
  /** Parts, which are joined by dots. */
  title: string[];
  /** Its page, which may be a path on the dashboard. */
  link: string;
  published: Date;
  updated: Date;
  categories: string[];
  summary: string;
  /** Further elements, as XML. */
  more: string[];
}

/** Also drops the characters that XML has no way to write. */
export function xml(text: string): string {
  return printable(text).toWellFormed().replaceAll(/[\ufffe\uffff]/g, "")
    .replaceAll(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** An Atom document of alerts or bulletins. `page` is the path where the dashboard shows them. */
export function atomResponse(
  { req, url: asked, state: { services, simulated } }: Context,
  { of, page, entries }: {
    of: "alert" | "bulletin";
    page: string;
    entries: Entry[];
  },
): Response {
  const url = new URL(
    asked.pathname + asked.search,
    services.publicOrigin ?? asked.origin,
  );
  const titled = (parts: string[]) =>
    xml([...simulated ? ["Simulated"] : [], ...parts].join(" · "));
  const element = (entry: Entry) =>
    `  <entry>
    <id>urn:editwire:${simulated ? "simulated-" : ""}${of}:${
      encodeURIComponent(entry.id)
    }</id>
    <title>${titled(entry.title)}</title>
    <link type="text/html" href="${xml(new URL(entry.link, url).href)}"/>
    <published>${entry.published.toISOString()}</published>
    <updated>${entry.updated.toISOString()}</updated>
    ${
      entry.categories.map((term) => `<category term="${xml(term)}"/>`).join("")
    }
    <summary>${xml(entry.summary)}</summary>
${entry.more.map((more) => `    ${more}\n`).join("")}  </entry>
`;
  const updated = new Date(Math.max(0, ...entries.map((e) => +e.updated)));
  const filters = [...url.searchParams].map((pair) => pair.join(" "));
  const feed = `<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${xml(url.href)}</id>
  <title>${titled([`Editwire ${of}s`, ...filters])}</title>
  <link rel="self" type="application/atom+xml" href="${xml(url.href)}"/>
  <link type="text/html" href="${xml(url.origin)}${page}"/>
  <updated>${updated.toISOString()}</updated>
  <author><name>Editwire</name></author>
${entries.map(element).join("")}</feed>
`;
  return fixedContent(feed, "application/atom+xml; charset=utf-8")(req);
}
