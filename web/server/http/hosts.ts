import { isIP } from "node:net";
import type { Settings } from "../../../shared/settings/settings.ts";

export type HostSettings = Pick<
  Settings,
  "EDITWIRE_ALLOWED_HOSTS" | "EDITWIRE_PUBLIC_ORIGIN"
>;

/**
 * Whether the server answers to the name in a request. A site that points its own name at the
 * server could otherwise read it through a visitor's browser. No site can own an IP address's name,
 * a name under localhost, or a name without a dot, such as a Compose service's.
 */
export function answersTo(
  url: string,
  { EDITWIRE_ALLOWED_HOSTS: allowed, EDITWIRE_PUBLIC_ORIGIN }: HostSettings,
): boolean {
  if (!allowed || allowed.includes("*")) return true;
  const host = URL.parse(url)?.hostname.replace(/\.$/, "");
  if (!host) return false;
  const own = URL.parse(EDITWIRE_PUBLIC_ORIGIN ?? "")?.hostname ?? "";
  return isIP(host) !== 0 || !host.includes(".") ||
    [...allowed, own, "*.localhost"].some((name) =>
      name.startsWith("*.") ? host.endsWith(name.slice(1)) : host === name
    );
}
