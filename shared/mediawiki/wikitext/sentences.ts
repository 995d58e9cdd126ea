const END =
  /[.!?…]{1,9}["'”’»)\]]{0,3}(?=\s)|[。！？।؟][」』”）]{0,3}|(?<=[.!?]) »(?=\s)/g;
const CONTINUES = /\s{0,9}[\p{Ll},;:)»–—-]/uy;
const ABBREVIATION = new RegExp(
  "(?:^|[^\\p{L}\\p{N}'’°])(?:\\p{Lu}|\\p{L}\\.\\p{L}|Mrs?|Ms|Dr|Prof|St|Sts|Ste|Mt|Ft|Gen|Brig|Cmdr|Pres|Lt|Col|Capt|Sgt|Maj|Adm|Gov|Sen|Rep|Rev|Hon|" +
    "Jr|Sr|Sra|Mme|Bros|Nos?|no|[Nn]r|vs?|ca?|b|d|p|pp|approx|al|bzw|Mio|Mrd|Hl|sog|rd|dhr|dr|mr|ir|prof|ds|ul|im|tys|ok|np|sv|" +
    "Jan|Feb|Aug|Sept?|Oct|Nov|Dec|(?<!\\d )г|им|ул|св|ок|см|проф|род)\\.$",
  "u",
);
/** These may also end a sentence, which only a reference after them shows. */
const COMPANY_FORM = /\b(?:Inc|Ltd|Corp|Co|Pty|Pte)\.$/;
const COMPANY_GOES_ON = /\s(?:\(|Ltd|Inc|KG|CEO|Chief|Chair|President)/y;
/** Languages in which "5. März" has a full stop. */
const DOTTED_ORDINALS =
  /^(?:de|da|no|nn|fi|cs|sk|sl|hr|sr|bs|hu|et|lv|is|tr|gsw|lb)$/;
/** A quotation or bracket that stays open for longer was probably never closed. */
const LONGEST_ASIDE = 600;

function isOpen(text: string): boolean {
  const count = (marks: RegExp): number => text.match(marks)?.length ?? 0;
  return count(/["“”„«»]/g) % 2 === 1 || count(/[(「（]/g) > count(/[)」）]/g);
}

/**
 * Where the sentences of a paragraph end. `Intl.Segmenter` would cut after "Mr.", "U.S." and
 * "5.", and within quotations. `cited` holds the places of references, which settle doubts.
 */
export function sentenceEnds(
  text: string,
  language: string,
  cited: Set<number>,
): number[] {
  const ends: number[] = [];
  const follows = (pattern: RegExp, at: number): boolean => {
    pattern.lastIndex = at;
    return pattern.test(text);
  };
  for (const match of text.matchAll(END)) {
    const start = ends.at(-1) ?? 0;
    const end = match.index + match[0].length;
    const tail = text.slice(Math.max(start, end - 12), end);
    const isDoubtful = ABBREVIATION.test(tail) ||
      (COMPANY_FORM.test(tail) && follows(COMPANY_GOES_ON, end)) ||
      (DOTTED_ORDINALS.test(language) && /(?:^|\D)\d{1,3}\.$/.test(tail));
    if (follows(CONTINUES, end) || (isDoubtful && !cited.has(end))) continue;
    const isAside = end - start < LONGEST_ASIDE && !cited.has(end) &&
      isOpen(text.slice(start, end));
    if (!isAside) ends.push(end);
  }
  return ends.at(-1) === text.length ? ends : [...ends, text.length];
}
