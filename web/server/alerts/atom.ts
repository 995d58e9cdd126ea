import type { Spike } from "../../../db/spikes/reads.ts";
import { countryName } from "../../../shared/domain/countries.ts";
import { printable } from "../../../shared/text/clean.ts";

export interface Feed {
  /** The feed's own address, whose origin the links share. */
  url: URL;
  alerts: Spike[];
  simulated: boolean;
}

/** Also drops the characters that XML has no way to write. */
function xml(text: string): string {
  return printable(text).toWellFormed().replaceAll(/[\ufffe\uffff]/g, "")
    .replaceAll(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function entry(alert: Spike, { url, simulated }: Feed): string {
  const id = encodeURIComponent(alert.id);
  const raised = alert.detected_at.toISOString();
  const places = alert.kind === "region" ? [] : alert.country_codes;
  const title = [
    ...simulated ? ["Simulated"] : [],
    alert.title,
    ...places.map(countryName),
    ...alert.topics,
  ].join(" · ");
  const categories = [alert.kind, ...alert.country_codes, ...alert.topics]
    .map((term) => `<category term="${xml(term)}"/>`);
  return `  <entry>
    <id>urn:editwire:${simulated ? "simulated-" : ""}alert:${id}</id>
    <title>${xml(title)}</title>
    <link type="text/html" href="${xml(url.origin)}/alerts/${id}"/>
    <published>${raised}</published>
    <updated>${new Date(updatedAt(alert)).toISOString()}</updated>
    ${categories.join("")}
    <summary>${xml(alert.reason)}</summary>
  </entry>
`;
}

function updatedAt({ detected_at, ended_at }: Spike): number {
  return Math.max(+detected_at, +(ended_at ?? 0));
}

/** Alerts as an Atom document. */
export function atomFeed(feed: Feed): string {
  const { url, alerts, simulated } = feed;
  const updated = new Date(Math.max(0, ...alerts.map(updatedAt)));
  const filters = [...url.searchParams].map((pair) => pair.join(" "));
  const title = [
    ...simulated ? ["Simulated"] : [],
    "Editwire alerts",
    ...filters,
  ];
  return `<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <id>${xml(url.href)}</id>
  <title>${xml(title.join(" · "))}</title>
  <link rel="self" type="application/atom+xml" href="${xml(url.href)}"/>
  <link type="text/html" href="${xml(url.origin)}/alerts"/>
  <updated>${updated.toISOString()}</updated>
  <author><name>Editwire</name></author>
${alerts.map((alert) => entry(alert, feed)).join("")}</feed>
`;
}
