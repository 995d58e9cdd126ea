import { createHmac } from "node:crypto";

const IPV6_NETWORK =
  /^((?:[\da-f]{1,4}:){4})(?!0+:)(?:[\da-f]{1,4}:){3}[\da-f]{1,4}$/i;
const LOGGED_OUT =
  /^(?:~\d{4}-|hidden#ip-|\d+\.\d+\.\d+\.\d+$|[\da-f]*:[\da-f:]+$|$)/i;
/** No user name holds a `#`, so nobody can pass for a hidden one. */
const HIDDEN = "hidden#";

/** One household's IPv6 addresses change all the time within their /64. */
export function personOf(user: string | null): string {
  return IPV6_NETWORK.exec(user ?? "")?.[1] ?? user ?? "";
}

export function isLoggedOut(user: string | null): boolean {
  return LOGGED_OUT.test(user ?? "");
}

export function isHiddenName(user: string | null): boolean {
  return user?.startsWith(HIDDEN) ?? false;
}

/**
 * The key that stands for a name that Wikipedia has hidden. It is the same for one person's every
 * edit, and still says whether they were logged out. `salt` is the store's secret, without which
 * anyone could try every address against the key.
 */
export function hiddenName(user: string, salt: string): string {
  if (isHiddenName(user)) return user;
  const key = createHmac("sha256", salt).update(personOf(user)).digest("hex");
  return `${HIDDEN}${isLoggedOut(user) ? "ip-" : ""}${key.slice(0, 12)}`;
}
