import { Buffer } from "node:buffer";
import { analyse } from "chardet";

/** The encoding that a file's first bytes give away: a byte-order mark, or UTF-16's zeros. */
export function markedEncoding(head: Uint8Array): string | null {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return "utf-8";
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  let even = 0;
  let odd = 0;
  head.forEach((byte, i) => byte === 0 && (i % 2 ? odd++ : even++));
  if (Math.max(even, odd) < head.length / 8) return null;
  if (odd > even * 10) return "utf-16le";
  return even > odd * 10 ? "utf-16be" : null;
}

/** The code page that an XML declaration names. */
export function declaredEncoding(head: Uint8Array): string | null {
  const label = /^\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)/
    .exec(Buffer.from(head).toString("latin1"))?.[1];
  // A declared Unicode encoding is ignored: the bytes show it, and converted files often keep the old name.
  return label && !/^(utf|ucs|unicode|(us-)?ascii)/i.test(label) ? label : null;
}

/** The standard name of an encoding; null for an unknown one. */
export function encodingNamed(name: string): string | null {
  const label = name.replace(/-sig$/i, "").toLowerCase();
  try {
    return new TextDecoder(ALIASES.get(label) ?? label).encoding;
  } catch {
    return null;
  }
}

/** The names that Python and Windows give to encodings. */
const ALIASES = new Map([
  ["latin-1", "latin1"],
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

const LATIN = /^(windows-125[0247]|ISO-8859-[129])$/;
// Windows code pages are preferred: they add curly quotes and dashes to the ISO ones.
const WIDER: Record<string, string> = {
  "ISO-8859-1": "windows-1252",
  "ISO-8859-9": "windows-1254",
};

/** The likeliest encoding of a sample that holds bytes outside ASCII. */
export function guessEncoding(sample: Uint8Array): string {
  const asUtf8 = new TextDecoder().decode(sample, { stream: true });
  const broken = count(asUtf8, /\ufffd/g);
  if (broken === 0) return "utf-8";

  // Only words with bytes outside ASCII are judged, since the rest read the same in every code page.
  const bytes = Buffer.from(sample).toString("latin1");
  const words = bytes.split(/[\t\r\n",;:]+/)
    .filter((word) => /[\x80-\xff]/.test(word)).join(",");
  // In Latin script, bytes outside ASCII stand among plain letters. In other scripts they fill whole words.
  const inRuns = words.match(/[\x80-\xff]{3,}/g)?.join("").length ?? 0;
  const isLatin = inRuns < count(words, /[\x80-\xff]/g) / 3;
  const eastAsian = !isLatin && eastAsianByRows(words);
  if (eastAsian) return eastAsian;
  if (count(asUtf8, /[\u0080-\ufffc]/g) >= broken) return "utf-8";
  const latin = isLatin && latinByLetters(words);
  if (latin) return latin;
  const matches = analyse(Buffer.from(words, "latin1"))
    .map(({ name, confidence }) => ({ name: WIDER[name] ?? name, confidence }))
    .filter(({ name }) =>
      LATIN.test(name) === isLatin && isPlausible(decoded(name, words))
    );
  const [best] = matches;
  const western = matches.find(({ name }) => name === "windows-1252");
  const isClear = best &&
    (!isLatin || best.confidence > (western?.confidence ?? 0) + 15);
  return isClear ? best.name.toLowerCase() : "windows-1252";
}

// On a few words, chardet's statistics say little. The next functions know what each language looks like.

/** Chooses among the Latin code pages. `words` has one character for each byte. */
function latinByLetters(words: string): string | null {
  // Western text has no ³, ¹ or ¿ within a word; Polish has ł, ą and ż there. ± and ¶ give ISO-8859-2 away.
  if (/[a-z][³¹¿][a-z]/i.test(words) && !/[a-z][±¶][a-z]/i.test(words)) {
    return "windows-1250";
  }
  // Icelandic has ð, ý and þ where Turkish has ğ, ı and ş, but seldom without á, í or ó.
  return count(words, /[ðýþ]/gi) > 1 && !/[^ -~ðýþçöüâîû\x91-\x97]/i.test(words)
    ? "windows-1254"
    : null;
}

/** Whether a Korean syllable is common: it has no doubled first consonant, rare vowel or rare ending. */
const PLAIN_SYLLABLE =
  /[\u1100\u1102\u1103\u1105-\u1107\u1109\u110b\u110c\u110e-\u1112](?:[\u1161\u1162\u1165-\u1167\u1169\u116e\u1173\u1175][\u11a8\u11ab\u11af\u11b7\u11b8\u11bc]?(?![\u11a8-\u11ff])|[\u1163-\u1175](?![\u11a8-\u11ff]))|[\u1100\u110b\u1112][\u1163-\u1175][\u11a8\u11ab\u11af\u11bc]/g;

/** Korean and everyday Chinese fill the same rows of bytes, so Chinese can pass for Korean made of rare syllables. */
function eastAsianByRows(words: string): string | null {
  const fills = (rows: string) =>
    !/[^ -~]/.test(words.replace(RegExp(`[${rows}][\\xa1-\\xfe]`, "g"), ""));
  if (!/[\xa1-\xfe]{4}/.test(words)) return null;
  if (fills("\xa1\xb0-\xc8")) {
    const korean = decoded("euc-kr", words) ?? "";
    const plain = count(korean.normalize("NFD"), PLAIN_SYLLABLE);
    if (plain > count(korean, /[가-힣]/g) * 0.75) return "euc-kr";
    // Spaces between words point to Korean. Chinese has none, and more of it would not fit these rows.
    if (count(korean, /[가-힣] [가-힣]/g) > 0) return "euc-kr";
  }
  return fills("\xa1\xa3\xb0-\xd7") ? "gb18030" : null;
}

const CODE_PAGES = [
  "utf-8",
  "windows-1252",
  "windows-1250",
  "windows-1254",
  "windows-1251",
  "iso-8859-2",
  "koi8-r",
  "windows-1253",
  "windows-1255",
  "windows-1256",
  "windows-874",
  "shift_jis",
  "euc-jp",
  "gb18030",
  "big5",
  "euc-kr",
];

/** The encoding in which the start of a sample has the most known words outside ASCII; null if none has any. */
export function encodingByWords(
  sample: Uint8Array,
  isKnown?: (word: string) => boolean,
): string | null {
  if (!isKnown) return null;
  let [best, most]: [string | null, number] = [null, 0];
  for (const encoding of CODE_PAGES) {
    const known = new TextDecoder(encoding).decode(sample.subarray(0, 4096))
      .split(/[\t\r\n",;|]+/)
      .filter((word) =>
        /[^ -~]/.test(word) && /^[ -~\p{L}\p{M}]+$/u.test(word) && isKnown(word)
      ).length;
    if (known > most) [best, most] = [encoding, known];
  }
  return best;
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}

/** Other East Asian text read as Shift JIS turns into half-width katakana. */
function isPlausible(text: string | null): boolean {
  return text !== null && count(text, /[\uff61-\uff9f]/g) <= text.length / 10;
}

function decoded(encoding: string, bytes: string): string | null {
  if (encoding.startsWith("UTF")) return null;
  try {
    return new TextDecoder(encoding, { fatal: true })
      .decode(Buffer.from(bytes, "latin1"), { stream: true });
  } catch {
    return null;
  }
}
