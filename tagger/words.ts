export type Words = readonly string[];

const NOT_ASCII = /[^ -~]/;
const BY_CHARACTER = String
  .raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Hangul}\p{sc=Thai}`;
const KATAKANA = String.raw`\p{sc=Katakana}ー`;

function wordPattern(extra: string): RegExp {
  const other = String
    .raw`[[\p{L}\p{M}\p{N}${extra}]--[${BY_CHARACTER}${KATAKANA}]]`;
  return new RegExp(
    `[${BY_CHARACTER}]|[${KATAKANA}${extra}]*[${KATAKANA}][${extra}]?|${other}+`,
    "gv",
  );
}

const WORD = {
  text: { ascii: /[a-z0-9]+/g, any: wordPattern("") },
  pattern: { ascii: /[a-z0-9*%]+/g, any: wordPattern("*%") },
};

// Letters with two spellings, Turkish dotted I, and the Arabic article.
const VARIANT = /[ёيكأإآ]|\u0307|(?<![\p{L}])ال(?=\p{L}{3})/gu;
const USUAL: Record<string, string> = {
  "ё": "е",
  "ي": "ی",
  "ك": "ک",
  "أ": "ا",
  "إ": "ا",
  "آ": "ا",
};

/**
 * The words of a text, as vocabularies match them. Scripts without spaces give one word
 * for each character, so that a term is found inside a compound; a run of katakana is
 * one borrowed word. A `pattern` keeps its wildcards.
 */
export function splitWords(
  text: string,
  kind: keyof typeof WORD = "text",
): string[] {
  const { ascii, any } = WORD[kind];
  if (!NOT_ASCII.test(text)) return text.toLowerCase().match(ascii) ?? [];
  return text.normalize("NFKC").toLowerCase()
    .replace(VARIANT, (variant) => USUAL[variant] ?? "").match(any) ?? [];
}
