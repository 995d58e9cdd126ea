import { isIPv6 } from "node:net";

/** IPv4 as a number, IPv6 as a bigint. */
export type Address = number | bigint;

/** Where IPv6 keeps the IPv4 addresses: `::ffff:0:0`. */
export const IPV4_IN_IPV6 = 0xffff_0000_0000n;

function parseIpv4(text: string): number | null {
  // The earliest edits give the last number as "xxx". The first three are enough to place them.
  const parts = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/.exec(
    text.replace(/\.xxx$/i, ".0"),
  )?.slice(1).map(Number);
  return parts?.every((part) => part < 256)
    ? parts.reduce((sum, part) => sum * 256 + part)
    : null;
}

/** Null for text that is not an IP address, such as the host names recorded in 2001. */
export function parseAddress(text: string): Address | null {
  if (!text.includes(":")) return parseIpv4(text);
  const canonical = isIPv6(text) &&
    URL.parse(`http://[${text}]`)?.hostname.slice(1, -1);
  if (!canonical) return null;
  const [head = [], tail = []] = canonical.split("::").map((half) =>
    half.split(":").filter(Boolean)
  );
  const groups = [
    ...head,
    ...Array(8 - head.length - tail.length).fill("0"),
    ...tail,
  ];
  const value = BigInt(
    `0x${groups.map((group) => group.padStart(4, "0")).join("")}`,
  );
  return value >> 32n === 0xffffn ? Number(value - IPV4_IN_IPV6) : value;
}

export function formatAddress(address: Address): string {
  return typeof address === "number"
    ? [24, 16, 8, 0].map((shift) => address >>> shift & 255).join(".")
    : address.toString(16).padStart(32, "0").replace(/.{4}(?!$)/g, "$&:");
}
