const escaped = (text) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");

export const dumpStart = (wiki = "enwiki") =>
  `<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11">
  <siteinfo>
    <dbname>${wiki}</dbname>
    <case>first-letter</case>
    <namespaces>
      <namespace key="0" case="first-letter" />
      <namespace key="1" case="first-letter">Talk</namespace>
      <namespace key="14" case="first-letter">Kategoreja</namespace>
    </namespaces>
  </siteinfo>\n`;

export const DUMP_END = "</mediawiki>\n";

function revisionXml(
  {
    rev,
    parent,
    time = "2015-01-01T00:00:00Z",
    ip,
    user = "Example",
    text = "",
  },
) {
  return `    <revision>
      <id>${rev}</id>${parent ? `<parentid>${parent}</parentid>` : ""}
      <timestamp>${time}</timestamp>
      <contributor>${
    ip ? `<ip>${ip}</ip>` : `<username>${user}</username><id>7</id>`
  }</contributor>
      <text xml:space="preserve">${escaped(text)}</text>
    </revision>\n`;
}

/** A page with `revisions`, or with one revision made of its other fields. */
export function pageXml({ id, title, ns = 0, redirect, revisions, ...only }) {
  return `  <page>
    <title>${escaped(title)}</title>
    <ns>${ns}</ns>
    <id>${id}</id>${redirect ? `<redirect title="${escaped(redirect)}" />` : ""}
${(revisions ?? [{ rev: id, ...only }]).map(revisionXml).join("")}  </page>\n`;
}

export const dumpXml = (pages, wiki) =>
  dumpStart(wiki) + pages.map(pageXml).join("") + DUMP_END;
