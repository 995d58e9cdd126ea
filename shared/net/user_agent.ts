import manifest from "../../package.json" with { type: "json" };
import type { Settings } from "../settings/settings.ts";

export const VERSION: string = manifest.version;

type Identity = Pick<Settings, "WIKI_USER_AGENT" | "WIKI_CONTACT">;

export function userAgent(settings: Identity): string {
  const contact = settings.WIKI_CONTACT ? ` (${settings.WIKI_CONTACT})` : "";
  return settings.WIKI_USER_AGENT ?? `Editwire/${VERSION}${contact}`;
}

/** Wikimedia allows twenty times the requests to an agent that names a URL or an email. */
export function hasContact(agent: string): boolean {
  return /https?:\/\/\S|[^\s@]@[^\s@]+\.\w/.test(agent);
}

export const EXAMPLE_CONTACT_WARNING =
  "The contact is the README's example, so everyone who copied it shares your limit at Wikimedia";

export function hasExampleContact(agent: string): boolean {
  return /(?<![\w.+-])you@example\.(org|com)\b/i.test(agent);
}
