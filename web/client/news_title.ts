/** The words of one part of a path, without ids and the file's extension. */
function wordsOf(part: string): string[] {
  let text = part;
  try {
    text = decodeURIComponent(part);
  } catch {
    // Not every site escapes its addresses properly: the raw text will do.
  }
  return text.replace(/\.[a-z]{2,5}$/i, "").split(/[-_+\s.,]+/)
    .filter((word) => word && !/\d{5}|\d\p{L}+\d|^[\da-f]{8,}$/iu.test(word));
}

/**
 * A title and a host for a news story. GDELT gives only the address, but most
 * sites spell the headline out in it. Without one the title is null.
 */
export function newsTitleOf(
  url: string,
): { title: string | null; host: string } {
  const { hostname = "", pathname = "" } = URL.parse(url) ?? {};
  const [words = []] = pathname.split("/").map(wordsOf)
    .filter((words) => words.filter((word) => /\p{L}/u.test(word)).length >= 3)
    .sort((a, b) => b.length - a.length);
  const title = words.join(" ").slice(0, 200)
    .replace(/^./u, (first) => first.toUpperCase());
  return { title: title || null, host: hostname.replace(/^www\./, "") };
}
