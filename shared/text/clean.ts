/** Text that Postgres accepts: without NUL or lone surrogates, and at most `maxLength` long. */
export function cleanText(text: string, maxLength = Infinity): string {
  const kept = text.includes("\0") ? text.replaceAll("\0", "") : text;
  return (kept.length > maxLength ? kept.slice(0, maxLength) : kept)
    .toWellFormed();
}

const MAX_JSON_DEPTH = 16;

function isClean(value: unknown, depth: number): boolean {
  if (typeof value === "string") {
    return !value.includes("\0") && value.isWellFormed();
  }
  if (typeof value !== "object" || value === null) return true;
  if (depth >= MAX_JSON_DEPTH) return false;
  const members = value as Record<string, unknown>;
  for (const key in members) {
    if (!isClean(key, depth) || !isClean(members[key], depth + 1)) return false;
  }
  return true;
}

/** Parsed JSON as `jsonb` accepts it, copied only if it must change. Nesting past 16 levels becomes null. */
export function cleanJson(value: unknown, depth = 0): unknown {
  if (isClean(value, depth)) return value;
  if (typeof value === "string") return cleanText(value);
  if (depth >= MAX_JSON_DEPTH) return null;
  if (Array.isArray(value)) return value.map((v) => cleanJson(v, depth + 1));
  return Object.fromEntries(
    Object.entries(value as object).map((
      [key, v],
    ) => [cleanText(key), cleanJson(v, depth + 1)]),
  );
}

/** Strangers' text on one line, with nothing left that could steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, " ");
}

/** Such as "1 edit" or "1,200.5 edits". */
export function counted(count: number, noun: string): string {
  const number = count.toLocaleString("en", { maximumFractionDigits: 2 });
  return `${number} ${noun}${count === 1 ? "" : "s"}`;
}
