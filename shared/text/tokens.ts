const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu;
const ASCII_WORD = /[a-z0-9]+/g;
const NOT_ASCII = /[^ -~]/;
const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
// Soft hyphens, joiners, Arabic stretching and vowel marks: none changes a word.
const IGNORED = /\u00ad|\u200d|\u2060|\u0640|[\u064b-\u0652]|(?<=i)\u0307/gu;

const UNSPACED_RUN = new RegExp(`${UNSPACED.source}+`, "gu");
// A word that no phrase has, so that no phrase is found across it.
const GAP = " \u01c1 ";

const segmenter = new Intl.Segmenter("und", { granularity: "word" });

/** The words of a text in lower case. Scripts written without spaces are split by dictionary. */
export function tokenize(text: string): string[] {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().match(ASCII_WORD) ?? [];
  const folded = text.normalize("NFKC").toLowerCase().replace(IGNORED, "")
    .replaceAll("ς", "σ");
  const runs = folded.match(WORD) ?? [];
  if (!UNSPACED.test(folded)) return runs;
  return runs.flatMap((run) =>
    UNSPACED.test(run)
      ? Array.from(segmenter.segment(run), ({ segment }) => segment)
      : [run]
  );
}

/**
 * Adds a token to a phrase. Scripts without spaces get none, since the dictionary may split the
 * same phrase differently in context.
 */
function extend(phrase: string, token: string): string {
  const glued = UNSPACED.test(token[0] ?? "") ||
    UNSPACED.test(phrase.at(-1) ?? "");
  return glued ? phrase + token : `${phrase} ${token}`;
}

export interface PhraseMatch<T> {
  value: T;
  /** The first token of the match, and the one after its last. */
  start: number;
  end: number;
}

/** Finds phrases that begin and end on token boundaries, in time that does not grow with their number. */
export class PhraseIndex<T> {
  // A beginning of a phrase maps to no values, so that a search knows to go on.
  #values = new Map<string, T[]>();
  #hasUnspaced = false;

  add(phrase: string, value: T): void {
    const [first, ...rest] = tokenize(phrase);
    if (first === undefined) return;
    const key = rest.reduce(extend, first);
    const anywhere = UNSPACED.test(key);
    this.#hasUnspaced ||= anywhere;
    for (let end = 1; end < key.length; end++) {
      const beginning = key.slice(0, end);
      if ((anywhere || key[end] === " ") && !this.#values.has(beginning)) {
        this.#values.set(beginning, []);
      }
    }
    this.#values.set(key, [...this.#values.get(key) ?? [], value]);
  }

  /** The values found in a text. Splitting by dictionary is slow, and done only if it can matter. */
  valuesIn(text: string): T[] {
    const plain = this.#hasUnspaced || !NOT_ASCII.test(text)
      ? text
      : text.replace(UNSPACED_RUN, GAP);
    return this.find(tokenize(plain)).map((match) => match.value);
  }

  /** Every match, overlapping ones too, by start and then by length. */
  find(tokens: readonly string[]): PhraseMatch<T>[] {
    const matches: PhraseMatch<T>[] = [];
    tokens.forEach((token, start) => {
      let phrase = token;
      for (let end = start + 1;; end++) {
        const values = this.#values.get(phrase);
        if (!values) return;
        for (const value of values) matches.push({ value, start, end });
        const next = tokens[end];
        if (next === undefined) return;
        phrase = extend(phrase, next);
      }
    });
    return matches;
  }
}

/** The matches that lie inside no longer one: "Papua New Guinea", and not its "Guinea". */
export function outermost<T>(matches: PhraseMatch<T>[]): PhraseMatch<T>[] {
  return matches.filter((inner) =>
    !matches.some((outer) =>
      outer.start <= inner.start && inner.end <= outer.end &&
      outer.end - outer.start > inner.end - inner.start
    )
  );
}
