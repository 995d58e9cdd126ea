import type { ComponentChildren } from "preact";

type Query = Record<string, string | number | null | undefined>;

/** An address with those of `query` that have a value. */
export function addressOf(path: string, query: Query = {}): string {
  const given = Object.entries(query)
    .filter(([, value]) => (value ?? "") !== "")
    .map(([name, value]) => [name, String(value)]);
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

/** A link to another site, in a new tab. Any address but a web one stays text. */
export function Outside(
  { href, children, ...props }: {
    href: string;
    class?: string;
    children: ComponentChildren;
  },
) {
  return /^https?:\/\//i.test(href)
    ? <a href={href} target="_blank" rel="noreferrer" {...props}>{children}</a>
    : <span {...props}>{children}</span>;
}
